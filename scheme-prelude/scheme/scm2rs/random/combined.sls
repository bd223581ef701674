;;; L'Ecuyer's combined multiple recursive generators, and the default source, which is MRG32k3a.
;;;
;;; Such a generator is the difference of two linear recurrences of order three. A recurrence is
;;; the list (modulus a1 a2 a3), and the state holds the last three terms of each, newest first.
(library (scm2rs random combined)
  (export combined-algorithm make-mrg32k3a-source default-random-source random-integer random-real)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs random sources))

  (define (advance! state at recurrence)
    (let* ((newest (vector-ref state at))
           (middle (vector-ref state (fx+ at 1)))
           (term (mod (+ (* (cadr recurrence) newest)
                         (* (caddr recurrence) middle)
                         (* (cadddr recurrence) (vector-ref state (fx+ at 2))))
                      (car recurrence))))
      (vector-set! state at term)
      (vector-set! state (fx+ at 1) newest)
      (vector-set! state (fx+ at 2) middle)
      term))

  (define (terms state at) (vector->list state at (+ at 3)))

  (define (usable? recurrence terms)
    (< 0 (apply max terms) (car recurrence)))

  ;; Raises the matrix of one step to the power `count` by squaring. A matrix is a list of columns.
  (define (terms-ahead recurrence terms count)
    (define (transform matrix column)
      (apply map
             (lambda row (mod (apply + (map * row column)) (car recurrence)))
             matrix))
    (do ((count count (quotient count 2))
         (matrix (map cons (cdr recurrence) '((1 0) (0 1) (0 0)))
                 (map (lambda (column) (transform matrix column)) matrix))
         (terms terms (if (odd? count) (transform matrix terms) terms)))
        ((zero? count) terms)))

  (define (draw-terms recurrence draw)
    (map (lambda (coefficient)
           (retry 'random-source-seed!
                  (let ((term (draw (car recurrence))))
                    (and (< 0 term (car recurrence)) term))))
         (cdr recurrence)))

  (define (combined-algorithm name first second)
    (make-algorithm
     name
     (car first)
     (lambda (state) (mod (- (advance! state 1 first) (advance! state 4 second)) (car first)))
     (lambda (state)
       (and (words? state) (usable? first (terms state 1)) (usable? second (terms state 4))))
     +inf.0
     (lambda (state draw)
       (let ((leading (draw-terms first draw)))
         (state-of name (append leading (draw-terms second draw)))))
     (lambda (state count)
       (state-of name (append (terms-ahead first (terms state 1) count)
                              (terms-ahead second (terms state 4) count))))))

  (define mrg32k3a
    (combined-algorithm 'random-source-state/mrg32k3a
                        '(4294967087 0 1403580 -810728)
                        '(4294944443 527612 0 -1370589)))

  (define (make-mrg32k3a-source)
    (new-source mrg32k3a
                (state-of (algorithm-name mrg32k3a)
                          '(1062452522 2961816100 342112271 2854655037 3321940838 3542344109))))

  (define default-random-source (make-mrg32k3a-source))

  (define (random-integer limit) (draw-integer 'random-integer default-random-source limit))

  (define (random-real) (draw-real default-random-source)))
