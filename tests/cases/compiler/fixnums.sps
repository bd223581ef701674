;; Variables that the compiler may take for fixnums, next to those that it must not.
(import (rnrs) (rnrs r5rs) (check))

(define (hidden x) (vector-ref (list->vector (list x)) 0))
(define top (greatest-fixnum))

(define (sum-below n) (do ((i 0 (+ i 1)) (sum 0 (+ sum i))) ((>= i n) sum)))
(check (map sum-below (list 5 4.5 9/2)) '(10 10 10))

(define (doubling n) (do ((i 0 (+ i 1)) (x 1 (+ x x))) ((= i n) x)))
(check (doubling 70) (expt 2 70))

(define (striding n) (do ((i 0 (+ i 1)) (x 0 (+ x 576460752303423487))) ((= i n) x)))
(check (striding 5) 2882303761517117435)

(define (past-the-top) (do ((x 1152921504606846974 (+ x 1)) (i 0 (+ i 1))) ((= i 3) x)))
(check (past-the-top) (+ top 2))

(define (after-fixnum-check x) (and (fx>? x 0) (+ x 1)))
(check (after-fixnum-check (hidden top)) 1152921504606846976)

;; One caller is enough to spoil a parameter, and so is being used as a value.
(define (steps-from x n) (if (= n 0) x (steps-from (+ x 1) (- n 1))))
(check (list (steps-from 0 2) (steps-from 0.5 2)) '(2 2.5))
(define (also-a-value x n) (if (= n 0) x (also-a-value (+ x 1) (- n 1))))
(check (list (also-a-value 0 2) ((hidden also-a-value) top 1)) (list 2 (+ top 1)))

;; An index is a fixnum only on the path that used it.
(define (index-or-not v i) (when v (vector-ref v i)) (+ i 1))
(check (list (index-or-not (hidden '#(a)) 0) (index-or-not (hidden #f) 0.5)) '(1 1.5))

(define (depth tree) (cond ((pair? tree) (+ 1 (depth (car tree)))) ((number? tree) tree) (else 0)))
(check (list (depth '((a))) (depth '((0.5)))) '(2 2.5))

(define (via-continuation n) (if (= n 0) (call/cc (lambda (k) (k 0.5) 0)) (+ 1 (via-continuation (- n 1)))))
(check (via-continuation 2) 2.5)

(define (reduced x) (list (+ 1 (mod x 7)) (+ 1 (quotient x 2)) (- (min x 3) 1)))
(check (map reduced (list 9 9.0 (expt 2 62))) '((3 5 2) (3.0 5.0 2.0) (5 2305843009213693953 2)))

(define (low-byte x) (+ 1 (bitwise-and x 255)))
(check (map low-byte (list -1 (+ (expt 2 80) 6))) '(256 7))

;; A fixnum meets a flonum exactly in a comparison.
(define (mixed x y) (let ((n (fxior x 1))) (list (+ n 0.5) (= n y) (> n (+ y 0.0)))))
(check (mixed (hidden 9007199254740992) (hidden 9007199254740992.0)) '(9007199254740992.0 #f #t))

(check-report)
