;;; Zero or several values that reach a continuation for one arrive as a single object.
(define (none) (values))
(import (check))

(define (two) (values 1 2))
(define (text object)
  (let ((port (open-output-string)))
    (write object port)
    (get-output-string port)))

(check (list (if (two) 'true 'false) (if (none) 'true 'false) (if (values #f #f) 'true 'false))
       '(true true true))
(check (text (list (two) (none))) "(#<values 1 2> #<values>)")
(check (text (vector (call/cc (lambda (k) (k 1 2))))) "#(#<values 1 2>)")
(check (length (map (lambda (x) (values x x)) '(1 2 3))) 3)
(check (map (lambda (type?) (type? (two))) (list pair? vector? number? procedure? null?))
       '(#f #f #f #f #f))
(check-blames (+ (none) 5) '+)
(check-blames (car (two)) 'car)
(check-blames (vector-ref (two) 0) 'vector-ref)
(check-raises ((two)))

;; Returning the object delivers the values again.
(define kept (list (two)))
(check-values (car kept) 1 2)

;; A consumer's arity is checked like any other.
(check-raises (call-with-values two (lambda (x) x)))
(check-raises (call-with-values (lambda () (call/cc (lambda (k) (k 0)))) (lambda (x y) x)))
(check-raises (let-values (((a b c) (two))) a))
(check-report)
