;;; The two halves of SRFI 41 can be imported apart, and beside the whole.
(import (rnrs) (check)
        (prefix (srfi :41 streams primitive) primitive:)
        (prefix (srfi :41 streams derived) derived:)
        (srfi :41 streams))

(check (derived:stream->list (primitive:stream-cons 1 (stream 2))) '(1 2))
(check (eq? primitive:stream-null stream-null) #t)

(check-report)
