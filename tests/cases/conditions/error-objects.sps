;;; R7RS error objects, and how they meet R6RS conditions.
(import (scheme base) (scheme file) (scheme read) (prefix (rnrs) r6rs:) (check))

(define-syntax raised
  (syntax-rules ()
    ((_ expression) (guard (object (else object)) expression 'nothing))))

(define (parts object)
  (cons (error-object-message object) (error-object-irritants object)))
(define (kinds object)
  (list (error-object? object) (read-error? object) (file-error? object)))

(check (parts (raised (error "text" 1 "two"))) '("text" 1 "two"))
(check (parts (raised (error "text"))) '("text"))
(check (parts (raised (error 'symbol 1))) '(symbol 1))
(check (parts (raised (error 'who "text" 1))) '("text" 1))
(check (parts (raised (error #f "text"))) '("text"))
(check (parts (raised (car 5))) '("expected a pair" 5))
(check (parts (raised (r6rs:error 'who "text" 1))) '("text" 1))
(check (parts (r6rs:make-warning)) '(""))
(check-blames (error 'who "text") 'who)
(check-raises (error "text") r6rs:error?)

(check (kinds (raised (error "text"))) '(#t #f #f))
(check (kinds (raised (car 5))) '(#t #f #f))
(check (kinds (raised (raise 'symbol))) '(#f #f #f))
(check (kinds (raised (read (open-input-string "(1 2")))) '(#t #t #f))
(check (kinds (raised (read (open-input-string "#<")))) '(#t #t #f))
(check (kinds (raised (open-input-file "absent"))) '(#t #f #t))
(check (kinds (raised (open-output-file "absent/file"))) '(#t #f #t))
(check (kinds (raised (delete-file "absent"))) '(#t #f #t))

(check (with-exception-handler (lambda (e) (+ e 1)) (lambda () (raise-continuable 1))) 2)
(check-raises (with-exception-handler list (lambda () (error "text"))) error-object?)
(check-blames (error-object-message 5) 'error-object-message)
(check-blames (error-object-irritants 5) 'error-object-irritants)

(check-report)
