;;; Argument checks that the feature libraries share.
(library (scm2rs arguments)
  (export check-natural check-integer check-real check-limit check-string)
  (import (scm2rs syntax) (scm2rs primitives))

  (define (check-natural who object)
    (unless (and (exact-integer? object) (>= object 0))
      (%expected who "a non-negative exact integer" object)))

  (define (check-integer who object)
    (if (exact-integer? object) object (%expected who "an exact integer" object)))

  (define (check-real who object)
    (if (and (real? object) (finite? object)) object (%expected who "a finite real number" object)))

  ;; The end of a range, which may be infinite.
  (define (check-limit who object)
    (if (real? object) object (%expected who "a real number" object)))

  (define (check-string who object)
    (if (string? object) object (%expected who "a string" object))))
