;;; R6RS: evaluation at run time.
(library (rnrs eval (6))
  (export environment eval)
  (import (scm2rs core eval)))
