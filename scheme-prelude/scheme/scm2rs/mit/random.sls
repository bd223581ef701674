;;; MIT Scheme's `random`, which gives other numbers in each run.
(library (scm2rs mit random)
  (export random)
  (import (scm2rs syntax) (scm2rs primitives) (srfi 27))

  (define source (make-random-source))
  (random-source-randomize! source)
  (define next-integer (random-source-make-integers source))
  (define next-real (random-source-make-reals source))

  (define (random limit)
    (cond ((and (exact-integer? limit) (positive? limit)) (next-integer limit))
          ((and (flonum? limit) (< 0 limit +inf.0))
           ;; Rounding can carry the product up to the limit itself.
           (let ((x (* limit (next-real))))
             (if (< x limit) x (random limit))))
          (else (%expected 'random "a positive exact integer or a positive flonum" limit)))))
