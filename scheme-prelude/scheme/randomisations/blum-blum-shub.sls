;;; Nausicaa: the generator of Blum, Blum and Shub, which squares modulo a product of two primes.
(library (randomisations blum-blum-shub)
  (export make-random-source/blum-blum-shub)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs random sources)
          (scm2rs random seeding))

  ;; The state is #(name p q modulus square), and all zeros until it is seeded.
  (define name 'random-source-state/blum-blum-shub)

  (define (step! state)
    (let ((modulus (vector-ref state 3)))
      (when (zero? modulus)
        (%fail 'make-random-source/blum-blum-shub "the source has not been seeded"))
      (let gather ((bit 0) (word 0) (square (vector-ref state 4)))
        (if (= bit 32)
            (begin (vector-set! state 4 square) word)
            (let* ((square (mod (* square square) modulus))
                   (parity (mod (bitwise-bit-count square) 2)))
              (gather (+ bit 1) (bitwise-copy-bit word bit parity) square))))))

  (define (valid? state)
    (and (for-all (lambda (field) (and (exact-integer? field) (>= field 0))) (vector->list state 1))
         (= (* (vector-ref state 1) (vector-ref state 2)) (vector-ref state 3))))

  (define (seed state draw)
    (let* ((p (draw word-limit))
           (q (draw word-limit))
           (modulus (* p q)))
      (unless (and (> p 1) (> q 1)) (%fail 'random-source-seed! "these cannot be primes" p q))
      (retry 'random-source-seed!
             (let ((root (draw modulus)))
               (and (= (gcd root modulus) 1)
                    (vector name p q modulus (mod (* root root) modulus)))))))

  (define (make-random-source/blum-blum-shub)
    (word-source (make-algorithm name word-limit step! valid? +inf.0 seed #f) '(0 0 0 0))))
