;; Loops that the optimiser rewrites still run in constant space.
;; test: environment SCM2RS_MAX_HEAP=16M
;; test: no-stress each loop must outgrow the heap if it leaks
(import (rnrs) (check))

(define turns 1500000)

(define (by-escape n) (call/cc (lambda (return) (if (zero? n) (return 'done) (by-escape (- n 1))))))
(define (by-values n)
  (if (zero? n) 'done (call-with-values (lambda () (values n 1)) (lambda (a b) (by-values (- a b))))))
(define (by-apply n) (if (zero? n) 'done (apply by-apply (list (- n 1)))))
(define (by-or n) (or (and (zero? n) 'done) (by-or (- n 1))))
(define (by-arrow n) (cond ((and (> n 0) (- n 1)) => by-arrow) (else 'done)))
(define by-clauses (case-lambda ((n) (if (zero? n) 'done (by-clauses n 1))) ((n by) (by-clauses (- n by)))))
(define (by-width n) (if (zero? n) 'done (wide 1 2 3 4 5 6 n)))
(define (wide a b c d e f n . more) (by-width (- n a)))

(check (by-escape turns) 'done)
(check (by-values turns) 'done)
(check (by-apply turns) 'done)
(check (by-or turns) 'done)
(check (by-arrow turns) 'done)
(check (by-clauses turns) 'done)
(check (by-width turns) 'done)
(check-report)
