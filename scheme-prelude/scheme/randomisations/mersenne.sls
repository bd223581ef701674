;;; Nausicaa: the Mersenne twister MT19937 of Matsumoto and Nishimura.
(library (randomisations mersenne)
  (export make-random-source/mersenne)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs random sources) (scm2rs random combined)
          (scm2rs random seeding))

  ;; The state is #(name index word ...). The words form a ring, of which each step renews one.
  (define ring-size 624)

  (define (slot index) (fx+ 2 (fxmod index ring-size)))

  (define (temper word)
    (let* ((word (fxxor word (fxarithmetic-shift-right word 11)))
           (word (fxxor word (fxand (fxarithmetic-shift-left word 7) #x9D2C5680)))
           (word (fxxor word (fxand (fxarithmetic-shift-left word 15) #xEFC60000))))
      (fxxor word (fxarithmetic-shift-right word 18))))

  (define (step! state)
    (let* ((index (vector-ref state 1))
           (joined (fxior (fxand (vector-ref state (slot index)) #x80000000)
                          (fxand (vector-ref state (slot (fx+ index 1))) #x7FFFFFFF)))
           (word (fxxor (vector-ref state (slot (fx+ index 397)))
                        (fxarithmetic-shift-right joined 1)
                        (if (fxodd? joined) #x9908B0DF 0))))
      (vector-set! state (slot index) word)
      (vector-set! state 1 (fxmod (fx+ index 1) ring-size))
      (temper word)))

  (define (make-random-source/mersenne)
    (let ((draw (integers-maker 'make-random-source/mersenne (make-mrg32k3a-source))))
      (word-source (word-algorithm 'random-source-state/mersenne step! '(0) ring-size)
                   (cons 0 (draw-words draw ring-size))))))
