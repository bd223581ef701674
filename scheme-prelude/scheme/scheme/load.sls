;;; R7RS: loading source files.
(library (scheme load)
  (export load)
  (import (scm2rs core eval)))
