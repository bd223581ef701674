;;; Forms that must be refused.
(import (rnrs) (rnrs eval) (check))

(define standard (environment '(rnrs) '(only (scheme base) cond-expand define-values include syntax-error)))

(define-syntax check-refused
  (syntax-rules ()
    ((_ form ...) (begin (check-raises (eval 'form standard) syntax-violation?) ...))))

(check-refused
 () (car . 1) unbound if else (else) (unquote a) (quote) (quote 1 2) (begin)
 (if) (if 1) (if 1 2 3 4) (if 1 . 2) (when 1) (unless) (and . 1)
 (lambda) (lambda (x)) (lambda (x x) x) (lambda (x . x) x) (lambda (1) 1) (case-lambda 1)
 (lambda () (define a 1)) (lambda () (define a 1) (define a 2) a) (lambda () (define) 1)
 (lambda () (define 1 2) 1) (lambda () (define a 1 2) 1) (lambda () (define-values (a a) 1) 1)
 (lambda () (define define 1) 2) (lambda () (begin) (define-syntax begin (syntax-rules ())) 1)
 (define a 1) (if 1 (define a 1)) (list (define-syntax a (syntax-rules ())))
 (let) (let x) (let ((x)) 1) (let ((x 1) (x 2)) x) (let (x) x) (let* ((1 2)) 1) (letrec 1 1)
 (let-values (((a) 1) ((a) 2)) a) (do) (do ((i)) (#t)) (do () ())
 (cond) (cond ()) (cond (else 1) (2)) (cond (else)) (case) (case 1 (1 2)) (case 1 (else 1) ((1) 2))
 (set! car 1) (set! if 1) (set! unbound 1) (set! 1 2) (let ((x 1)) (set! x))
 `,@'(1) `(1 . ,@'(2)) `(unquote 1 2) #`#,@'(1)
 (syntax-error "refused") (cond-expand ((unknown x) 1)) (cond-expand (else 1) (r7rs 2))
 (include 1) (include "no such file"))

(define-syntax check-transformer-refused
  (syntax-rules ()
    ((_ transformer ...) (check-refused (let-syntax ((m transformer)) (m 1 2)) ...))))

(check-transformer-refused
 1 (syntax-rules) (syntax-rules (1)) (syntax-rules () (a 1)) (syntax-rules () ((_ a)))
 (syntax-rules () ((_ a) 1)) (syntax-rules () ((_ a a) 1)) (syntax-rules () ((_ ... a) 1))
 (syntax-rules () ((_ a ... b ...) 1)) (syntax-rules () ((_ a ...) a))
 (syntax-rules () ((_ a b) (a ...))) (syntax-rules () ((_ a b) ...)) (syntax-rules () ((_ a b) (... a b)))
 (identifier-syntax) (identifier-syntax (a 1) ((put! a b) 2))
 (lambda (form) 'symbol) (lambda (form) (syntax-case form (...)))
 (lambda (form) (syntax-case form (_) (a 1))) (lambda (form) (syntax-case form () (a a)))
 (lambda (form) (syntax-case form () (a))) (lambda (form) #'form))

(check-refused
 (let ((x 1)) (let-syntax ((m (lambda (form) x))) (m)))
 (let-syntax ((m (identifier-syntax 1))) (set! m 2))
 (let-syntax ((m (syntax-rules () ((_) 1)))) m)
 (let-syntax ((m (syntax-rules () ((_ (a ...) (b ...)) '((a b) ...))))) (m (1) ()))
 #0=(list #0#))

(check (guard (violation (#t (list (syntax-violation-form violation) (syntax-violation-subform violation))))
         (eval '(let ((a)) a) standard))
       '((let ((a)) a) (a)))

;; What a transformer raises reaches the caller of `eval` unchanged.
(check (guard (object (#t object)) (eval '(let-syntax ((m (lambda (form) (raise 'mine)))) (m)) standard))
       'mine)

(check-raises (eval '(letrec-syntax ((m (syntax-rules () ((_ x) (m (x x)))))) (m 1)) standard)
              implementation-restriction-violation?)

(check-report)
