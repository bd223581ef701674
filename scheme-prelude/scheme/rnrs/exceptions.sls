;;; R6RS: raising and handling exceptions.
(library (rnrs exceptions (6))
  (export => else guard raise raise-continuable with-exception-handler)
  (import (scm2rs syntax) (scm2rs core exceptions)))
