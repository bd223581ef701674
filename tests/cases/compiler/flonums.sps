;; Flonums that compiled code keeps unpacked, and constants that Rust cannot spell directly.
(import (rnrs) (check))

(define (hidden x) (vector-ref (list->vector (list x)) 0))

(define (constants) (list -0.0 +nan.0 +inf.0 -inf.0 5e-324 1.7976931348623157e308 1e21 -1e-7))
(check (constants) (map string->number '("-0.0" "+nan.0" "+inf.0" "-inf.0" "5e-324"
                                         "1.7976931348623157e308" "1e21" "-1e-7")))

(define (zeros x) (list (+ x -0.0) (* x -0.0) (- x) (- 0.0 x) (abs x) (/ 1.0 x) (flsqrt x)))
(check (zeros (hidden 0.0)) '(0.0 -0.0 -0.0 0.0 0.0 +inf.0 0.0))
(check (zeros (hidden -0.0)) '(-0.0 0.0 0.0 0.0 0.0 -inf.0 -0.0))
(check (list (eqv? 0.0 -0.0) (eqv? (hidden -0.0) -0.0) (= 0.0 -0.0) (eqv? (- 0.0) -0.0)) '(#f #t #t #t))

;; No comparison with a NaN holds, so none is the negation of another.
(define (orders x y)
  (list (< x y) (not (>= x y)) (if (> x y) 1 2) (if (not (<= x y)) 1 2) (= x x) (fl=? x x)))
(check (orders (hidden +nan.0) 1.0) '(#f #t 2 1 #f #f))
(check (list (= +nan.0 +nan.0) (< 1 +nan.0 2) (zero? +nan.0) (eqv? +nan.0 (/ (hidden 0.0) 0.0)))
       '(#f #f #f #t))

;; A variable that is expected to hold a flonum may hold anything.
(define (halve-until-small x)
  (let loop ((x x) (turns 0))
    (if (or (not (real? x)) (< x 1.0)) (cons turns x) (loop (/ x 2) (+ turns 1)))))
(check (map halve-until-small (list 4.0 4 'none "text" (expt 2 70) (expt 2.0 1000)))
       '((3 . 0.5) (3 . 1/2) (0 . none) (0 . "text") (71 . 1/2) (1001 . 0.5)))

(define (scaled-or x otherwise) (list (if x (* x 1.5) otherwise)))
(check (append (scaled-or 2 0) (scaled-or #f (list 'a)) (scaled-or 1e300 0)) '(3.0 (a) 1.5e300))
(define (root x) (+ (sqrt (* x 1.0)) 1.0))
(check (map root '(4 -4.0)) (list 3.0 (make-rectangular 1.0 2.0)))

;; Integers beyond 2^53 are compared exactly.
(define (against x) (let ((y (* x 1.0))) (list (= y 9007199254740993) (< y 9007199254740993))))
(check (against (hidden 9007199254740992.0)) '(#f #t))

;; They stay right across calls, collections and re-entry, on either side of needing a box.
(define (across-calls x visit)
  (let* ((tiny (* x 1e-300)) (huge (* x 1e300)) (plain (+ x 0.5)))
    (visit)
    (list (* tiny 2.0) (* huge 2.0) (* plain 2.0))))
(check (across-calls 1.0 (lambda () (make-vector 100000 0))) '(2e-300 2e300 3.0))
(check (let* ((again #f)
              (results '())
              (result (across-calls 2.0 (lambda () (call/cc (lambda (k) (set! again k)))))))
         (set! results (cons result results))
         (if (null? (cdr results)) (again #f) results))
       '((4e-300 4e300 5.0) (4e-300 4e300 5.0)))

(define (swapping turns)
  (let loop ((turns turns) (a 1.0) (b 2.0) (c 3) (d 4.0) (e 5.0) (f 1e300) (seen '()))
    (if (zero? turns)
        (list a b c d e f (map (lambda (thunk) (thunk)) seen))
        (loop (- turns 1) b (+ a 0.5) d c f (* e 2.0) (cons (lambda () a) seen)))))
(check (swapping 3) '(2.5 2.0 4.0 3 2e300 20.0 (1.5 2.0 1.0)))

(define (deep-sum n x) (if (zero? n) 0.0 (let ((y (* x 2.0))) (+ (deep-sum (- n 1) x) y))))
(check (deep-sum 2000 0.25) 1000.0)

(define (mistyped x) (fl+ (+ x 1) 2.0))
(check (mistyped 1.0) 4.0)
(check-blames (mistyped 1) 'fl+)
(check-report)
