;;; R6RS: mutation of pairs.
(library (rnrs mutable-pairs (6))
  (export set-car! set-cdr!)
  (import (scm2rs primitives)))
