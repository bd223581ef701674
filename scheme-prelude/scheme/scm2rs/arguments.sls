;;; Argument checks that the feature libraries share.
(library (scm2rs arguments)
  (export check-natural)
  (import (scm2rs syntax) (scm2rs primitives))

  (define (check-natural who object)
    (unless (and (exact-integer? object) (>= object 0))
      (%expected who "a non-negative exact integer" object))))
