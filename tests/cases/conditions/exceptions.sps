;;; Raising and handling exceptions in R6RS.
(import (rnrs) (rnrs eval) (check) (events))

(define-syntax handling
  (syntax-rules ()
    ((_ (variable result) body ...)
     (with-exception-handler (lambda (variable) result) (lambda () body ...)))))

(define-syntax raised
  (syntax-rules ()
    ((_ expression) (guard (object (else object)) expression 'nothing))))

;;; Handlers

(check (handling (e 0) 'quiet) 'quiet)
(check-values (handling (e 0) (values 1 2)) 1 2)
(check (handling (e (* e 2)) (+ (raise-continuable 1) (raise-continuable 10))) 22)
(check-values (handling (e (values e e)) (raise-continuable 1)) 1 1)
(check (handling (e (list 'outer e))
         (handling (e (raise-continuable (list 'inner e))) (raise-continuable 1)))
       '(outer (inner 1)))
(check (handling (e 'outer) (handling (e 'inner) #f) (raise-continuable 1)) 'outer)
(check (handling (e 'outer)
         (call/cc (lambda (k) (handling (e 'inner) (k #f))))
         (raise-continuable 1))
       'outer)
(check (events (let ((k (handling (e (note! 'inside))
                          (let ((k (call/cc values))) (raise-continuable 1) k))))
                 (when k (k #f))))
       '(inside inside))
(check (call/cc (lambda (k) (handling (e (k (condition-who e))) (vector-ref '#() 0)))) 'vector-ref)
(check-blames (handling (e (car e)) (raise 1)) 'car)

(check-raises (handling (e 0) (raise 1)) non-continuable-violation?)
(check-raises (handling (e 0) (car 1)) non-continuable-violation?)
(check (events (raised (handling (e (note! e)) (raise 'once)))) '(once))
(check-blames (with-exception-handler 1 list) 'with-exception-handler)
(check-blames (with-exception-handler list 1) 'with-exception-handler)

;;; guard

(check (guard (e (#t 'caught)) 1 2) 2)
(check (guard (e (#t 'caught)) (define x 3) x) 3)
(check (guard (e (#t 'caught)) (cons 1 list)) (cons 1 list))
(check-values (guard (e (#t 'caught)) (values 1 2)) 1 2)
(check-values (guard (e (#t 'caught)) (values)))
(check-values (guard (e (#t (values e e))) (raise 1)) 1 1)
(check (raised (raise #f)) #f)

(define (classify object)
  (guard (e ((symbol? e) 'ignored 'symbol)
            ((and (pair? e) (assq 'a e)) => cdr)
            ((and (pair? e) (assq 'b e)))
            (else 'other))
    (raise object)))
(check (map classify '(s ((a . 1)) ((b . 2)) 3)) '(symbol 1 (b . 2) other))
(check (guard (e ((begin (set! e (+ e 1)) #f) 'no) (else e)) (raise 1)) 2)
(check (let ((else #f)) (raised (guard (e (else 'shadowed)) (raise 1)))) 1)
(check (guard (e (#t e)) (let deep ((n 2000)) (if (zero? n) (raise 'bottom) (+ 1 (deep (- n 1))))))
       'bottom)

;; Raising again.
(check (raised (guard (e ((string? e) 'string)) (raise 1))) 1)
(check (raised (guard (e ((begin (set! e 2) #f) 'no)) (raise 1))) 1)
(check (raised (guard (e (#t (raise (list e)))) (raise 1))) '(1))
(check (raised (guard (e ((raise (list e)) 'no)) (raise 1))) '(1))
(check (handling (e 10) (+ 1 (guard (e (#f 'no)) (+ 100 (raise-continuable 0))))) 111)
(check (handling (e 0)
         (guard (e ((eq? e 'second) 'still-guarded))
           (raise-continuable 'first)
           (raise 'second)))
       'still-guarded)
(check-raises (handling (e 0) (guard (e (#f 'no)) (raise 1))) non-continuable-violation?)
(check (events (guard (e ((note! 'outer)))
                 (winding a (guard (e ((not (note! 'inner)))) (winding b (raise 1))))))
       '((in a) (in b) (out b) inner (in b) (out b) (out a) outer))
(check (events (handling (e (note! 'handler))
                 (guard (e (#f 'no)) (winding a (raise-continuable 1) (note! 'resumed)))))
       '((in a) (out a) (in a) handler resumed (out a)))

(define (rejected? form)
  (syntax-violation? (raised (eval form (environment '(rnrs))))))
(check (map rejected? '((guard (e)) (guard (1 (#t 1)) 1) (guard (e (else 1) (#t 2)) 1) (guard (e 1) 1)))
       '(#t #t #t #t))

;;; The procedures that raise

(define (parts c)
  (list (error? c) (assertion-violation? c) (and (who-condition? c) (condition-who c))
        (condition-message c) (condition-irritants c)))

(check (parts (raised (error 'f "text" 1 2))) '(#t #f f "text" (1 2)))
(check (parts (raised (error "f" "text"))) '(#t #f "f" "text" ()))
(check (who-condition? (raised (error #f "text"))) #f)
(check (parts (raised (assertion-violation 'f "text" 1))) '(#f #t f "text" (1)))
(check (parts (raised (car 5))) '(#f #t car "expected a pair" (5)))
(check (parts (raised (assert (= 1 2)))) '(#f #t assert "assertion failed" ((= 1 2))))
(check (assert (memq 'b '(a b))) '(b))
(check-blames (error 1 "text") 'error)
(check-blames (error "text" 1) 'error)
(check-blames (assertion-violation 'f 'text) 'assertion-violation)

(check (let ((c (raised (syntax-violation 'm "text" '(m 1) 1))))
         (list (condition-who c) (condition-message c)
               (syntax->datum (syntax-violation-form c)) (syntax-violation-subform c)))
       '(m "text" (m 1) 1))
(check (i/o-error-filename (raised (open-input-file "absent"))) "absent")
(check-raises (open-input-file "absent") i/o-file-does-not-exist-error?)
(check-raises (get-datum (open-string-input-port ")")) lexical-violation?)
(check-raises (get-datum (open-string-input-port ")")) i/o-read-error?)
(check-raises (make-vector (expt 10 12)) implementation-restriction-violation?)

(check-report)
