;;; SRFI 2: `and` with bindings.
(library (srfi 2)
  (export and-let*)
  (import (scm2rs syntax) (scm2rs primitives))

  (define-syntax and-let*
    (lambda (form)
      ;; The clause's variable, or #f, and its expression.
      (define (parse clause)
        (syntax-case clause ()
          ((variable expression) (identifier? #'variable) (values #'variable #'expression))
          ((expression) (values #f #'expression))
          ;; Nausicaa allows a bare expression, where it cannot be mistaken for the above.
          ((operator operand ...) (values #f clause))
          (variable (identifier? #'variable) (values #f #'variable))
          (_ (syntax-violation #f "expected (variable expression), (expression) or a variable"
                               form clause))))
      (syntax-case form ()
        ((_ (clause ...) body ...)
         (let nest ((clauses #'(clause ...)))
           (if (null? clauses)
               (if (null? #'(body ...)) #'#t #'(let () body ...))
               (let-values (((variable expression) (parse (car clauses))))
                 (cond ((and (null? (cdr clauses)) (null? #'(body ...))) expression)
                       (variable
                        #`(let ((#,variable #,expression)) (and #,variable #,(nest (cdr clauses)))))
                       (else #`(and #,expression #,(nest (cdr clauses)))))))))))))
