;;; R7RS: complex numbers.
(library (scheme complex)
  (export angle imag-part magnitude make-polar make-rectangular real-part)
  (import (scm2rs primitives)))
