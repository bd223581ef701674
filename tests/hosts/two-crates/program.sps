(import (rnrs) (shapes plane))
(write (list (distance (make-point 6 8)) (cdr (command-line))))
