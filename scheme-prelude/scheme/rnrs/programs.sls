;;; R6RS: the command line and exit.
(library (rnrs programs (6))
  (export command-line exit)
  (import (scm2rs primitives) (scm2rs core control)))
