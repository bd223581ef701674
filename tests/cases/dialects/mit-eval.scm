;; test: dialect mit
;;; MIT Scheme's names for the script's own top level.
(define Base 5)
(eval '(define more (1+ base)) system-global-environment)
(write-line (eval '(stream-head (stream base more) 2) user-initial-environment))
