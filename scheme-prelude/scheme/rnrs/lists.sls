;;; R6RS: list utilities.
(library (rnrs lists (6))
  (export assoc assp assq assv cons* exists filter find fold-left fold-right for-all member memp
          memq memv partition remove remp remq remv)
  (import (scm2rs primitives) (scm2rs core lists)))
