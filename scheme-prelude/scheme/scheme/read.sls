;;; R7RS: reading data.
(library (scheme read)
  (export read)
  (import (scm2rs core ports)))
