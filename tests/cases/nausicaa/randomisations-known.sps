;; The Mersenne twister and Marsaglia's generators give the known numbers.
;; test: no-stress SWB takes a million steps to make
(import (rnrs) (randomisations) (randomisations mersenne) (randomisations marsaglia) (check))

(define (nth-word source position)
  (random-source-jumpahead! source (- position 1))
  ((random-source-integers-maker source) (expt 2 32)))

(for-each (lambda (make state-size thousandth)
            (let ((source (make)))
              (check (vector-length (random-source-state-ref source)) state-size)
              (check (nth-word source 1000) thousandth)))
          (list make-random-source/marsaglia/cong make-random-source/marsaglia/fib
                make-random-source/marsaglia/kiss make-random-source/marsaglia/lfib4
                make-random-source/marsaglia/mwc make-random-source/marsaglia/shr3
                make-random-source/marsaglia/swb)
          '(2 3 5 258 3 2 261)
          '(3070589153 3466907560 3046271419 2444155914 414165728 3454298328 3899021910))

;; SWB starts from the ring whose newest word is the published millionth number of LFIB4.
(check (vector-ref (random-source-state-ref (make-random-source/marsaglia/swb)) (+ 5 64))
       1064612766)

;; The twister's customary initial words, which grow from 5489.
(define (customary-seeds)
  (let ((index 0) (next 5489))
    (lambda ()
      (let ((word next))
        (set! index (+ index 1))
        (set! next (mod (+ (* 1812433253 (bitwise-xor word (div word (expt 2 30)))) index)
                        (expt 2 32)))
        word))))

(let ((twister (make-random-source/mersenne)))
  (check (vector-length (random-source-state-ref twister)) 626)
  (check (random-source-required-seed-values twister) 624)
  (random-source-seed! twister (customary-seeds))
  (check (nth-word twister 10000) 4123659995))
(check-report)
