;;; R7RS: transcendental functions.
(library (scheme inexact)
  (export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan)
  (import (scm2rs primitives)))
