;;; Nausicaa: binding forms and loops beyond those of R6RS.
(library (language-extensions)
  (export and-let* receive cut cute (rename (rec recursion))
          begin0 begin0-let do* dotimes dolist loop-upon-list ensure set-cons!)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal)
          (srfi 2) (srfi 8) (srfi 26) (srfi 31))

  (define-syntax begin0
    (syntax-rules ()
      ((_ first form ...)
       (receive results first
         form ...
         (apply values results)))))

  (define-syntax begin0-let
    (syntax-rules ()
      ((_ (((result ...) producer) binding ...) form0 form ...)
       (let-values (((result ...) producer) binding ...)
         form0 form ...
         (values result ...)))
      ((_ ((result initial) binding ...) form0 form ...)
       (let ((result initial) binding ...)
         form0 form ...
         result))))

  (define-syntax set-cons!
    (syntax-rules ()
      ((_ variable item) (set! variable (cons item variable)))))

  ;; Each initial value and each step sees the new values of the variables before it.
  (define-syntax do*
    (syntax-rules ()
      ((_ ((variable initial step ...) ...) (test result ...) command ...)
       (let* ((variable initial) ...)
         (let loop ((variable variable) ...)
           (if test
               (begin (if #f #f) result ...)
               (begin
                 command ...
                 (let* ((variable (optional variable step ...)) ...)
                   (loop variable ...)))))))))

  (define-syntax optional
    (syntax-rules ()
      ((_ default) default)
      ((_ default given) given)
      ((_ default given extra . more) (syntax-error "unexpected extra expression" extra))))

  (define-syntax dotimes
    (syntax-rules ()
      ((_ (variable count result ...) form ...)
       (let ((limit count))
         (unless (real? limit) (%expected 'dotimes "a count" limit))
         (do ((variable 0 (+ variable 1)))
             ((>= variable limit) (optional #f result ...))
           form ...)))))

  (define-syntax for-items-until
    (syntax-rules ()
      ((_ who (variable items result ...) stop? form ...)
       (let ((source items))
         (walk who (rest source) (next)
           (let ((variable (car rest)))
             (unless stop? form ... (next)))
           #f)
         (optional #f result ...)))))

  (define-syntax dolist
    (syntax-rules ()
      ((_ (variable items result ...) form ...)
       (for-items-until 'dolist (variable items result ...) #f form ...))))

  ;; The words that start the clauses below are matched by name, so they stay free for variables.
  (define-syntax loop-upon-list
    (lambda (form)
      (syntax-case form ()
        ((_ (variable items result ...) (word stop?) body ...)
         (eq? (syntax->datum #'word) 'break-when)
         #'(for-items-until 'loop-upon-list (variable items result ...) stop? body ...)))))

  (define-syntax ensure
    (lambda (form)
      (syntax-case form (else)
        ((_ goal (word attempt0 attempt ...) ... (else fallback0 fallback ...))
         (let ((words (syntax->datum #'(word ...))))
           (and (pair? words) (eq? (car words) 'by) (null? (remq 'else-by (cdr words)))))
         #'(let ((reached? (lambda () goal)))
             (cond ((reached?) #f)
                   ((let () attempt0 attempt ...) (lambda results (reached?)) => values)
                   ...
                   (else fallback0 fallback ...))))))))
