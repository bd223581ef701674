;;; Checks for Nausicaa's strings and vectors, whose operations come as a macro and a procedure.
(library (levels)
  (export check-levels check-changes visited)
  (import (rnrs) (check))

  (define-syntax check-levels
    (syntax-rules ()
      ((_ expression ... expected) (begin (check expression expected) ...))))

  ;; Each expression must leave a new `initial` as `expected`.
  (define-syntax check-changes
    (syntax-rules ()
      ((_ (name initial) expression ... expected)
       (check-levels (let ((name initial)) expression name) ... expected))))

  ;; The arguments of all the calls that `expression` makes to `visit`.
  (define-syntax visited
    (syntax-rules ()
      ((_ (visit) expression)
       (let* ((seen '()) (visit (lambda arguments (set! seen (append seen arguments)))))
         expression
         seen)))))
