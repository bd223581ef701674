;;; Nausicaa: the multiplicative generator of Borosh and Niederreiter.
(library (randomisations borosh)
  (export make-random-source/borosh)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs random seeding))

  (define (step! state)
    (vector-set! state 1 (wrap (* 1812433253 (vector-ref state 1))))
    (vector-ref state 1))

  (define (make-random-source/borosh)
    (word-source (word-algorithm 'random-source-state/borosh step! '() 1) '(1))))
