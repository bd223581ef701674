;;; An object that no guard wants ends the program, after the output so far.
;; test: status 70
;; test: stderr warning: take care
;; test: stderr uncaught exception: (not "a condition")
(import (rnrs))

(display "before\n")
(raise-continuable (condition (make-warning) (make-message-condition "take care")))
(display "a warning is not fatal\n")
(guard (e ((string? e) (display "caught\n")))
  (raise '(not "a condition")))
