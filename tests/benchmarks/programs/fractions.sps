;; Exact rationals: dice odds, polynomial interpolation and Bernoulli numbers.
(import (rnrs) (workload))

(define (range from to) (if (>= from to) '() (cons from (range (+ from 1) to))))

;; A polynomial is a list of coefficients, lowest power first.
(define (poly+ p q)
  (cond ((null? p) q)
        ((null? q) p)
        (else (cons (+ (car p) (car q)) (poly+ (cdr p) (cdr q))))))
(define (poly-scale k p) (map (lambda (c) (* k c)) p))
(define (poly* p q)
  (if (null? p) '() (poly+ (poly-scale (car p) q) (cons 0 (poly* (cdr p) q)))))
(define (poly-at p x) (fold-right (lambda (c rest) (+ c (* x rest))) 0 p))

(define (expected-total dice)
  (let ((odds (fold-left (lambda (odds i) (poly* odds '(0 1/12 1/6 1/6 1/6 1/6 1/4)))
                         '(1)
                         (range 0 dice))))
    (apply + (map * odds (range 0 (length odds))))))

(define (interpolate xs ys)
  (fold-left (lambda (sum x y)
               (poly+ sum (fold-left (lambda (term other)
                                       (poly* term (poly-scale (/ (- x other)) (list (- other) 1))))
                                     (list y)
                                     (remv x xs))))
             '() xs ys))

(define (bernoulli n)
  (let ((row (make-vector (+ n 1))))
    (do ((m 0 (+ m 1))) ((> m n) (vector-ref row 0))
      (vector-set! row m (/ 1 (+ m 1)))
      (do ((j m (- j 1))) ((zero? j))
        (vector-set! row (- j 1) (* j (- (vector-ref row (- j 1)) (vector-ref row j))))))))

(define (mix-ratio checksum q) (mix (mix checksum (numerator q)) (denominator q)))

(let ((rounds (scaled 900)))
  (do ((round 0 (+ round 1))
       (checksum 0 (let* ((xs (map (lambda (i) (/ i (+ 2 (mod round 5)))) (range 0 9)))
                          (curve (interpolate xs (map (lambda (x) (/ (+ 1 (* x x)))) xs))))
                     (fold-left mix-ratio checksum (list (expected-total (+ 6 (mod round 6)))
                                                         (poly-at curve 7/3)
                                                         (bernoulli (* 2 (+ 10 (mod round 10)))))))))
      ((= round rounds) (report "fractions" checksum))))
