;;; Libraries that are defined in the program's own file.
(define-library (stack)
  (export push! contents)
  (import (scheme base))
  (begin
    (define items '())
    (define (push! item) (set! items (cons item items)))
    (define (contents) items)))

(library (seeded)
  (export push!)
  (import (rnrs) (stack))
  (push! 'seed))

(import (scheme base) (seeded))
(import (only (stack) contents) (check))

(push! 'top)
(check (contents) '(top seed))
(check-report)
