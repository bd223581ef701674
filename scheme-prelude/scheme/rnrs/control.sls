;;; R6RS: control structures.
(library (rnrs control (6))
  (export case-lambda do unless when)
  (import (scm2rs syntax)))
