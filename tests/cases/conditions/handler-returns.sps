;;; When a handler returns from an error, the report still shows that error.
;; test: status 70
;; test: stderr non-continuable exception: (car: expected a pair: 5)
(import (rnrs))

(with-exception-handler (lambda (e) (display "handled\n"))
                        (lambda () (car 5)))
