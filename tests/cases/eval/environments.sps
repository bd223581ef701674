;;; `eval` in a program, where evaluated and compiled code meet.
(import (rnrs) (rnrs eval) (only (rnrs r5rs) null-environment scheme-report-environment)
        (only (scheme base) make-parameter parameterize) (scheme repl) (check) (fixtures tally))

(define standard (environment '(rnrs)))

(check (eval '(let ((x 2)) (* x 21)) standard) 42)
(check-values (eval '(values 1 2) standard) 1 2)
(check (eval '(base:list 1) (environment '(prefix (scheme base) base:))) '(1))
(check (eval 1 (environment)) 1)
(check (eq? (eval 'map standard) map) #t)
(check (eval '(let () (define-record-type point (fields x)) (point-x (make-point 7))) standard) 7)
(check (eval #'(tally!) (environment)) 1)

;; Data keep their identity.
(let ((datum (list 1 2)))
  (check (eq? (eval `',datum standard) datum) #t)
  (check (eval `(,car ',datum) standard) 1))
(check (eval '(caddr '#0=(a b . #0#)) standard) 'a)

;; A library has one instance.
(define with-tally (environment '(rnrs) '(fixtures tally)))
(check (begin (tally!) (eval '(tally!) with-tally)) 3)
(check (list (tallied) (eval '(tallied) with-tally)) '(3 3))

;; Control passes freely in and out.
(check (call/cc (lambda (k) (eval `(+ 1 (,k 'escaped)) standard))) 'escaped)
(check (let* ((seen '()) (result (eval '(call/cc (lambda (k) (cons 0 k))) standard)))
         (set! seen (cons (car result) seen))
         (if (< (car result) 2) ((cdr result) (cons (+ (car result) 1) (cdr result))) seen))
       '(2 1 0))
(check (with-exception-handler (lambda (object) (+ object 1))
                               (lambda () (eval '(* 2 (raise-continuable 20)) standard)))
       42)
(check (let ((depth (make-parameter 0))) (parameterize ((depth 1)) (eval (list depth) standard))) 1)
(check (let again ((n 300)) (if (zero? n) 'done (eval (list again (- n 1)) standard))) 'done)
(check (eval '(let-syntax ((m (lambda (form) (eval '(+ 1 2) (environment '(rnrs)))))) (m))
             (environment '(rnrs) '(rnrs eval)))
       3)

(check (eval '(force (delay (exact->inexact 1/2))) (scheme-report-environment 5)) 0.5)
(check (eval '(cond (#f 1) (else `(,2))) (null-environment 5)) '(2))
(check-raises (eval 'car (null-environment 5)) syntax-violation?)
(check-blames (null-environment 4) 'null-environment)
(check-blames (scheme-report-environment 7) 'scheme-report-environment)
(check-blames (eval 1 'environment) 'eval)
(check-blames (eval '(car 1) standard) 'car)

(define-syntax check-refused
  (syntax-rules ()
    ((_ set ...) (begin (check-raises (environment '(rnrs) 'set) syntax-violation?) ...))))

(check-refused
 1 () (no such library) (scm2rs primitives) (rnrs (7)) (rnrs (>= 6)) (only (rnrs) absent)
 (except (rnrs) absent) (rename (rnrs) (absent a)) (rename (rnrs) (car cdr)) (prefix (rnrs))
 (for (rnrs) sometimes) (only (for (rnrs) run) car))

;; A program's interaction environment is separate from it.
(eval '(define standard 'interactive) (interaction-environment))
(check (eval 'standard (interaction-environment)) 'interactive)
(check-raises (eval '(tally!) (interaction-environment)))

(check-report)
