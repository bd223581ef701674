;;; What R7RS adds to the numeric procedures of R6RS.
(import (scheme base) (scheme complex) (scheme inexact) (check))

(check-values (floor/ 17 5) 3 2)
(check-values (floor/ -17 5) -4 3)
(check-values (floor/ 17 -5) -4 -3)
(check-values (floor/ -17.0 -5) 3.0 -2.0)
(check-values (floor/ (- -1 (expt 10 40)) (expt 10 20)) (- -1 (expt 10 20)) (- (expt 10 20) 1))
(check-values (truncate/ -17 5) -3 -2)
(check-values (truncate/ 17 -5.0) -3.0 2.0)
(check (list (floor-quotient -17 5) (floor-remainder -17 5)) '(-4 3))
(check (list (truncate-quotient -17 5) (truncate-remainder -17 5)) '(-3 -2))
(check-blames (floor/ 1 0) 'floor/)
(check-blames (truncate-quotient 1.5 1) 'truncate-quotient)

(check (map exact-integer? (list 1 (expt 2 100) 1.0 1/2 'a)) '(#t #t #f #f #f))
(check (map square '(-3 1/2 1.5 1+i)) '(9 1/4 2.25 +2i))
(check-blames (square 'a) 'square)

(define samples '(1+2i 1.0+inf.0i +nan.0+1.0i))
(check (map finite? samples) '(#t #f #f))
(check (map infinite? samples) '(#f #t #f))
(check (map nan? samples) '(#f #f #t))
(check (magnitude (sqrt -9)) 3)

(check-report)
