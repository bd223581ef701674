;;; Nausicaa: the seven generators that George Marsaglia published in 1999.
;;;
;;; Each starts where his test program starts it, so its millionth number is the one he gave.
(library (randomisations marsaglia)
  (export make-random-source/marsaglia/cong make-random-source/marsaglia/fib
          make-random-source/marsaglia/lfib4 make-random-source/marsaglia/kiss
          make-random-source/marsaglia/mwc make-random-source/marsaglia/shr3
          make-random-source/marsaglia/swb)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core promises) (scm2rs random sources)
          (scm2rs random seeding))

  (define (store! state at number)
    (let ((word (wrap number)))
      (vector-set! state at word)
      word))

  ;; These three keep their words from the index `at` on, so that KISS can combine them.
  (define (cong! state at)
    (store! state at (+ (* 69069 (vector-ref state at)) 1234567)))

  (define (shr3! state at)
    (let* ((word (vector-ref state at))
           (word (wrap (fxxor word (fxarithmetic-shift-left word 17))))
           (word (fxxor word (fxarithmetic-shift-right word 13))))
      (store! state at (fxxor word (fxarithmetic-shift-left word 5)))))

  (define (mwc! state at)
    (define (half! at multiplier)
      (let ((word (vector-ref state at)))
        (store! state at
                (+ (* multiplier (fxand word #xFFFF)) (fxarithmetic-shift-right word 16)))))
    (wrap (+ (half! at 18000) (* (half! (+ at 1) 36969) #x10000))))

  (define (kiss! state)
    (wrap (+ (fxxor (mwc! state 3) (cong! state 1)) (shr3! state 2))))

  (define (fib! state)
    (let ((newer (vector-ref state 2)))
      (store! state 2 (+ (vector-ref state 1) newer))
      (store! state 1 newer)))

  ;; A lagged generator's state starts with a cursor, and ends with the ring that it points into.
  (define ring-size 256)

  (define (slot state offset)
    (fx+ (fx- (vector-length state) ring-size) (fxand (fx+ (vector-ref state 1) offset) 255)))

  (define (lagged state offset) (vector-ref state (slot state offset)))

  (define (turn! state) (vector-set! state 1 (fxand (fx+ (vector-ref state 1) 1) 255)))

  (define (lfib4! state)
    (turn! state)
    (store! state (slot state 0)
            (+ (lagged state 0) (lagged state 58) (lagged state 119) (lagged state 178))))

  ;; After the cursor come the last minuend, subtrahend and borrow.
  (define (swb! state)
    (turn! state)
    (let ((borrow (store! state 4 (if (< (vector-ref state 2) (vector-ref state 3)) 1 0))))
      (store! state (slot state 0)
              (- (store! state 2 (lagged state 34))
                 (store! state 3 (+ (lagged state 19) borrow))))))

  (define (plain-source name step! . seeds)
    (word-source (word-algorithm name step! '() (length seeds)) seeds))

  (define (make-random-source/marsaglia/cong)
    (plain-source 'random-source-state/marsaglia/cong (lambda (state) (cong! state 1)) 2524969849))

  (define (make-random-source/marsaglia/shr3)
    (plain-source 'random-source-state/marsaglia/shr3 (lambda (state) (shr3! state 1)) 4176875757))

  (define (make-random-source/marsaglia/mwc)
    (plain-source 'random-source-state/marsaglia/mwc (lambda (state) (mwc! state 1))
                  1046675282 2374144069))

  (define (make-random-source/marsaglia/fib)
    (plain-source 'random-source-state/marsaglia/fib fib! 9983651 95746118))

  (define (make-random-source/marsaglia/kiss)
    (plain-source 'random-source-state/marsaglia/kiss kiss!
                  1017008441 3259917390 99545079 2247183469))

  (define (make-random-source/marsaglia/lfib4)
    (let ((filler (vector 'kiss 12345 34221 65435 12345)))
      (word-source (word-algorithm 'random-source-state/marsaglia/lfib4 lfib4! '(0) ring-size)
                   (cons 0 (draw-words (lambda (limit) (kiss! filler)) ring-size)))))

  ;; SWB goes on with the cursor and the ring that a million steps of LFIB4 leave behind.
  (define swb-seeds
    (delay (let ((source (make-random-source/marsaglia/lfib4)))
             (jump! source 1000000)
             (let ((fields (vector->list (source-state source) 1)))
               (cons* (car fields) 0 0 0 (cdr fields))))))

  (define (make-random-source/marsaglia/swb)
    (word-source (word-algorithm 'random-source-state/marsaglia/swb swb! '(0 0 0 0) ring-size)
                 (force swb-seeds))))
