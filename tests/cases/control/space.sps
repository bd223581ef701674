;;; Loops that must run in bounded space: any of them would overflow this heap if it kept a pair
;;; for each turn.
;; test: environment SCM2RS_MAX_HEAP=6M
;; test: no-stress it takes millions of steps
(import (scheme base) (scheme case-lambda) (scheme lazy) (check))

(define turns 450000)

;; Each turn evaluates `expression`, in which `(again)` starts the next.
(define-syntax check-loop
  (syntax-rules ()
    ((_ again expression)
     (check (let loop ((n turns))
              (define (again . ignored) (loop (- n 1)))
              (if (zero? n) 'done expression))
            'done))))

(check-loop again (apply again '()))
(check-loop again (call/cc again))
(check-loop again (call-with-values values again))
(check-loop again (let-values (((a b) (values 1 2))) (again)))
(check-loop again (and #t (or #f (when #t (unless #f (again))))))
(check-loop again (cond (1 => again)))
(check-loop again (case 1 ((1) => again)))
(check-loop again (do () (#t (again))))
(check-loop again ((case-lambda ((x) x) (() (again)))))
(check-loop again (guard (e (#t (again))) (raise 1)))

(check (force (let chain ((n turns)) (if (zero? n) (delay 'done) (delay-force (chain (- n 1))))))
       'done)

(define (integers-from n)
  (delay (cons n (integers-from (+ n 1)))))
(define (drop-until found? stream)
  (delay-force (if (found? (car (force stream))) stream (drop-until found? (cdr (force stream))))))
(check (car (force (drop-until (lambda (n) (= n turns)) (integers-from 0)))) turns)

(check-report)
