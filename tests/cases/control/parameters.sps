;;; Parameters and parameterize.
(import (scheme base) (scheme case-lambda) (scheme write) (check) (events))

(define plain (make-parameter 1))
(define other (make-parameter 'a))
(define doubled (make-parameter 10 (lambda (n) (* n 2))))

(check (plain) 1)
(check (doubled) 20)
(check (procedure? plain) #t)
(check (parameterize () 'empty) 'empty)
(check (parameterize ((plain 2)) (plain)) 2)
(check (parameterize ((plain #f)) (plain)) #f)
(check (parameterize ((doubled 3)) (doubled)) 6)
(check (list (plain) (doubled)) '(1 20))
(check (parameterize ((plain 2)) (define inner (plain)) inner) 2)
(check-values (parameterize ((plain 2)) (values (plain) (other))) 2 'a)
(check-values (parameterize ((plain 2)) (values)))
(check (parameterize ((plain (other)) (other (plain))) (list (plain) (other))) '(a 1))
(check (events (parameterize ((plain 2) (other 'b))
                 (parameterize ((plain 3)) (note! (list (plain) (other))))
                 (note! (list (plain) (other)))))
       '((3 b) (2 b)))
(check ((parameterize ((plain 2)) (lambda () (plain)))) 1)
(check (let nest ((n 500))
         (if (zero? n) (plain) (parameterize ((plain (+ (plain) 1))) (nest (- n 1)))))
       501)

;; A converter runs once for each new value, and not when an old one comes back.
(check (events (let ((noisy (make-parameter 1 note!))) (parameterize ((noisy 2)) (noisy)) (noisy)))
       '(1 2))
(check-blames (parameterize ((plain 2) (doubled 'x)) #f) '*)
(check (plain) 1)

;; Continuations carry the bindings.
(check (begin (call/cc (lambda (k) (parameterize ((plain 2)) (k #f)))) (plain)) 1)
(check (events (let ((k (parameterize ((plain 2))
                          (let ((k (call/cc values))) (note! (plain)) k))))
                 (note! (plain))
                 (when k (parameterize ((plain 3)) (k #f)))))
       '(2 1 2 1))
(check (events (call/cc (lambda (k)
                          (parameterize ((plain 2))
                            (dynamic-wind list
                                          (lambda () (parameterize ((plain 3)) (k #f)))
                                          (lambda () (note! (plain))))))))
       '(2))

;; A handler sees the bindings of the raise; a guard's clauses see the guard's.
(define (raise-within value)
  (parameterize ((plain value)) (raise-continuable #f)))
(check (with-exception-handler (lambda (e) (plain)) (lambda () (raise-within 2))) 2)
(check (guard (e ((plain) => (lambda (seen) (list seen (plain))))) (raise-within 2)) '(1 1))
(check (with-exception-handler (lambda (e) (plain))
                               (lambda () (guard (e (#f #f)) (raise-within 2))))
       2)

;; An argument assigns the innermost binding.
(check (let ((p (make-parameter 1 -))) (p 2) (p)) -2)
(check (events (parameterize ((plain 2)) (plain 3) (note! (plain))) (note! (plain))) '(3 1))
(check (parameterize ((other 'b) (plain 2))
         (parameterize ((other 'c)) (plain 3))
         (plain))
       3)

;; The current ports are parameters.
(check (let ((port (open-output-string)))
         (parameterize ((current-output-port port) (current-error-port port))
           (display "out ")
           (display "error" (current-error-port)))
         (get-output-string port))
       "out error")
(check (parameterize ((current-input-port (open-input-string "line"))) (read-line)) "line")
(check-raises (parameterize ((current-output-port 5)) #f))

(check-blames (parameterize ((5 1)) #f) 'parameterize)
(check-blames (parameterize ((car 1)) #f) 'parameterize)
(check-blames (parameterize ((list 1)) #f) 'parameterize)
(check-blames (parameterize (((lambda () 1) 1)) #f) 'parameterize)
(check-blames (make-parameter 1 2) 'make-parameter)
;; Nothing but a parameter is called, whatever arguments it takes.
(check-blames (parameterize (((case-lambda (() 1) ((x) (raise 'called))) 1)) #f) 'parameterize)

(check-report)
