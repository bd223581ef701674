;;; A string port that outgrows the heap raises a condition.
;; test: environment SCM2RS_MAX_HEAP=16M
;; test: no-stress it fills the heap
(import (rnrs) (check))

(define text (make-string 1000 #\λ))

(check-blames (call-with-string-output-port
               (lambda (port) (do () (#f) (put-string port text))))
              'put-string)

(check-report)
