;;; R7RS: evaluation at run time.
(library (scheme eval)
  (export environment eval)
  (import (scm2rs core eval)))
