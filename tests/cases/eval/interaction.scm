;;; A script shares its top level with `eval` and `load`.
(define (run form) (eval form (interaction-environment)))

(import (check) (only (rnrs) undefined-violation? syntax-violation? lexical-violation?))

(define shared 1)
(define (get-shared) shared)
(check (run '(+ shared 1)) 2)
(check (begin (run '(set! shared 10)) (get-shared)) 10)
(check (begin (run '(define (get-shared) 'replaced)) (get-shared)) 'replaced)

(define (calls-later) (defined-by-eval))
(check-raises (calls-later) undefined-violation?)
(run '(define (defined-by-eval) 'now))
(check (calls-later) 'now)
(check-raises (run 'never-defined) undefined-violation?)

(run '(define (pair-up) (list-copy '(1))))
(run '(define (list-copy items) 'own))
(check (run '(pair-up)) 'own)

(define (uses-standard) (string-length "abc"))
(check (begin (run '(define (string-length text) 'own)) (uses-standard)) 'own)

;; A definition that does not expand changes nothing.
(check-raises (run '(define (reverse items) (if))) syntax-violation?)
(check (run '(reverse '(1 2))) '(2 1))

(define-syntax stage (syntax-rules () ((_) 'first)))
(check (run '(stage)) 'first)
(define-syntax stage (syntax-rules () ((_) 'second)))
(check (run '(stage)) 'second)

(run '(define-library (made here) (export made) (import (scheme base)) (begin (define made 'here))))
(run '(import (made here)))
(check (run 'made) 'here)

(define loads 0)
(load "fixtures/loaded.scm")
(check (list loads (cubed 2)) '(1 8.0))
(check (begin (load "fixtures/loaded") loads) 2)

(define (load-text text . environment)
  (call-with-output-file "written.scm" (lambda (port) (write-string text port)))
  (apply load "written.scm" environment))

(check (begin (load-text "(define written 1) (set! written (+ written 1))") written) 2)
(check (load-text "(+ 1 2)" (environment '(scheme base))) 3)
(check-raises (load-text "(unclosed") lexical-violation?)
(check-raises (load "no such file") file-error?)
(check-blames (load 1) 'load)
(delete-file "written.scm")

(check-report)
