;;; A script: forms take effect in order, and standard names can be replaced.
(define (size items) (length items))
(define before (size '(a b)))

(import (check))

(define (length items) 'redefined)
(check (list before (size '(a b))) '(2 redefined))

(define (magnitude-of x) (abs x))
(check (magnitude-of -1) 1)
(set! abs list)
(check (magnitude-of -1) '(-1))

;; The standard macros keep the standard procedures.
(define cons #f)
(check `(,1 . ,2) '(1 . 2))

(define-syntax version (syntax-rules () ((_) 'first)))
(define (old) (version))
(define-syntax version (syntax-rules () ((_) 'second)))
(define (new) (version))
(define (version) 'procedure)
(check (list (old) (new) (version)) '(first second procedure))

(define (guarded) (when #t 'macro))
(define (when . operands) operands)
(check (list (guarded) (when 1 2)) '(macro (1 2)))

;; A transformer can use the script's earlier definitions.
(import (only (rnrs) syntax-case syntax syntax->datum))
(define factor 3)
(define (scale n) (* factor n))
(define-syntax scaled
  (lambda (form)
    (syntax-case form ()
      ((_ n) (scale (syntax->datum #'n))))))
(check (scaled 4) 12)

(check-report)
