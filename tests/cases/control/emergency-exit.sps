;;; `emergency-exit` runs no after thunks, and #f means failure.
;; test: status 1
(import (scheme base) (scheme process-context))

(write-string "before\n")
(dynamic-wind list (lambda () (emergency-exit #f)) (lambda () (write-string "after\n")))
