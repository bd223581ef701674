;;; Integers long enough for the subquadratic algorithms.
(import (rnrs) (check))

(define threes (expt 3 40000))
(define sevens (expt 7 25000))
(define shared (+ (expt 10 9000) 1))

(check (= (gcd (* threes shared) (* sevens shared)) shared) #t)
(check (= (denominator (/ (* threes shared) (* sevens shared))) sevens) #t)
(check (= (gcd (- (expt 2 60000) 1) (- (expt 2 84000) 1)) (- (expt 2 12000) 1)) #t)

;; The definition, one term of the continued fractions at a time.
(define (simplest low high)
  (let ((whole (floor low)))
    (cond ((= whole low) whole)
          ((< whole (floor high)) (+ whole 1))
          (else (+ whole (/ (simplest (/ (- high whole)) (/ (- low whole)))))))))

(define fraction (/ (expt 3 700) (expt 7 390)))
(check (remp (lambda (tolerance)
               (= (rationalize fraction tolerance)
                  (simplest (- fraction tolerance) (+ fraction tolerance))))
             (cons 0 (map (lambda (bits) (expt 1/2 bits)) '(1 100 300 700 1500 2100 2300))))
       '())
(check (= (rationalize (+ (/ threes sevens) (/ (expt sevens 3))) (/ 2 (expt sevens 3)))
          (/ threes sevens))
       #t)

(check (map (lambda (degree) (expt threes (/ degree))) '(1000 8000 20000 40000))
       (list (expt 3 40) 243 9 3))
(check (= (expt (expt shared 5) 1/5) shared) #t)
(check (exact? (expt (+ threes 1) 1/20000)) #f)

(check-report)
