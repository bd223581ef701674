;;; The report of a condition shows its parts, even circular ones, and a program's own fields.
;; test: status 70
;; test: stderr fetch: request failed: "url" #0=(1 . #0#) (&http status: 404)
(import (rnrs) (rnrs mutable-pairs))

(define-condition-type &http &error make-http http? (status http-status))
(define circle (list 1))
(set-cdr! circle circle)

(raise (condition (make-http 404)
                  (make-who-condition 'fetch)
                  (make-message-condition "request failed:")
                  (make-irritants-condition (list "url" circle))))
