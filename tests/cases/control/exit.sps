;;; `exit` runs the outstanding after thunks, innermost first, and no handler.
;; test: status 3
(import (rnrs))

(define (with-farewell text thunk)
  (dynamic-wind list thunk (lambda () (display text))))

(guard (e (else (display "caught\n")))
  (with-farewell "outer\n" (lambda () (with-farewell "inner\n" (lambda () (exit 3))))))
(display "not reached\n")
