;; A variable among the operands is read in its turn, whether or not the callee is inlined.
(import (rnrs) (check))

(define total 0)

(define (advance!)
  (set! total (+ total 1))
  total)

(define (pair-of a b) (cons a b))

(define (through-primitive) (cons total (advance!)))
(define (through-inlining) (pair-of total (advance!)))
(define (through-unknown combine) (combine total (advance!)))

(check (through-primitive) '(0 . 1))
(check (through-inlining) '(1 . 2))
(check (through-unknown pair-of) '(2 . 3))
(check-report)
