;;; R6RS: sorting.
(library (rnrs sorting (6))
  (export list-sort vector-sort vector-sort!)
  (import (scm2rs core sorting)))
