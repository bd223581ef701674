;; Generic arithmetic on flonums in vectors and closures: elimination, quadrature and an ODE.
(import (rnrs) (workload))

(define (make-table size make)
  (let ((table (make-vector size)))
    (do ((i 0 (+ i 1))) ((= i size) table)
      (vector-set! table i (make i)))))

;; Gauss-Jordan elimination of an augmented matrix with a dominant diagonal.
(define (solve! matrix)
  (let ((size (vector-length matrix)))
    (do ((k 0 (+ k 1))) ((= k size))
      (let ((pivot (vector-ref matrix k)))
        (do ((i 0 (+ i 1))) ((= i size))
          (unless (= i k)
            (let* ((row (vector-ref matrix i))
                   (factor (/ (vector-ref row k) (vector-ref pivot k))))
              (do ((j k (+ j 1))) ((> j size))
                (vector-set! row j (- (vector-ref row j) (* factor (vector-ref pivot j))))))))))
    (make-table size (lambda (i)
                       (let ((row (vector-ref matrix i)))
                         (/ (vector-ref row size) (vector-ref row i)))))))

(define (any-system size)
  (make-table size (lambda (i)
                     (make-table (+ size 1)
                                 (lambda (j) (+ (/ (random 1000) 1000.0) (if (= i j) size 0)))))))

(define (simpson f from to panels)
  (let ((h (/ (- to from) panels)))
    (do ((i 0 (+ i 1))
         (sum 0 (let ((x (+ from (* i h))))
                  (+ sum (f x) (* 4 (f (+ x (/ h 2)))) (f (+ x h))))))
        ((= i panels) (* sum (/ h 6))))))

(define (runge-kutta slope state h steps)
  (define (ahead rates by) (map (lambda (y rate) (+ y (* by rate))) state rates))
  (if (zero? steps)
      state
      (let* ((a (slope state))
             (b (slope (ahead a (/ h 2))))
             (c (slope (ahead b (/ h 2))))
             (d (slope (ahead c h))))
        (runge-kutta slope
                     (ahead (map (lambda (a b c d) (+ a (* 2 (+ b c)) d)) a b c d) (/ h 6))
                     h
                     (- steps 1)))))

(define (predation state)
  (let ((prey (car state)) (hunters (cadr state)))
    (list (* prey (- 1.1 (* 0.4 hunters))) (* hunters (- (* 0.1 prey) 0.4)))))

(define (millionths x) (exact (round (* x 1e6))))

(let ((rounds (scaled 40)))
  (do ((round 0 (+ round 1))
       (sum 0.0 (fold-left + sum (vector->list (solve! (any-system 80))))))
      ((= round rounds) (report "solutions" (millionths sum)))))
(report "area" (millionths (simpson (lambda (x) (* (exp (- x)) (sin (* 3 x)))) 0.0 5.0 (scaled 500000))))
(report "populations" (map millionths (runge-kutta predation '(10.0 5.0) 0.001 (scaled 200000))))
