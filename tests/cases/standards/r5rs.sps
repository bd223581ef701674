;;; (scheme r5rs) is a whole language on its own.
(import (scheme r5rs) (check))

(define-syntax while
  (syntax-rules ()
    ((_ test body ...) (do () ((not test)) body ...))))

(check (let ((n 0)) (while (< n 3) (set! n (+ n 1))) n) 3)
(check (cond ((assv 2 '((1 . a) (2 . b))) => cdr) (else 'none)) 'b)
(check `(1 ,(+ 1 1) ,@(map abs '(-3 4))) '(1 2 3 4))
(check (letrec-syntax ((first (syntax-rules () ((_ x _) x)))) (first 1 2)) 1)
(check (list (exact->inexact 1/2) (inexact->exact .25)) '(.5 1/4))
(check (force (delay (quotient 7 2))) 3)
(check (eval '(* 7 3) (scheme-report-environment 5)) 21)
(check ((eval '(lambda (f x) (f x x)) (null-environment 5)) + 10) 20)
(check-raises (eval 'car (null-environment 5)))
(check (begin (with-output-to-file "data" (lambda () (write '(a "b"))))
              (call-with-input-file "data" read))
       '(a "b"))

(check-report)
