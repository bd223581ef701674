;;; Nausicaa: L'Ecuyer's combined multiple recursive generator of 1996.
(library (randomisations cmrg)
  (export make-random-source/cmrg)
  (import (scm2rs syntax) (scm2rs random combined) (scm2rs random seeding))

  (define (make-random-source/cmrg)
    (word-source (combined-algorithm 'random-source-state/cmrg
                                     '(2147483647 0 63308 -183326)
                                     '(2145483479 86098 0 -539608))
                 '(7 17 47 3 13 43))))
