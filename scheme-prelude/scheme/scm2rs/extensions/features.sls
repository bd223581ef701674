;;; Nausicaa's `cond-expand`: the standard one, with more features and an error if no clause holds.
(library (scm2rs extensions features)
  (export cond-expand)
  (import (rename (scm2rs syntax) (cond-expand standard-cond-expand)) (scm2rs primitives)
          (only (scm2rs core lists) map))

  (define-syntax cond-expand
    (lambda (form)
      (define (translate requirement)
        (syntax-case requirement ()
          ((operator operand ...)
           (memq (syntax->datum #'operator) '(and or not))
           #`(operator #,@(map translate #'(operand ...))))
          (_ (case (syntax->datum requirement)
               ((and-let* begin0 char-set char-sets checks compare cut format lists loops
                 parameters random receive recursion sharing streams strings time vectors)
                #'(and))
               ((linux-gnu) #'gnu-linux)
               (else requirement)))))
      (syntax-case form ()
        ((_ (requirement body ...) ...)
         (with-syntax (((test ...) (map translate #'(requirement ...))))
           (if (memq 'else (syntax->datum #'(requirement ...)))
               #'(standard-cond-expand (test body ...) ...)
               #`(standard-cond-expand (test body ...) ... (else (no-clause-applies #,form)))))))))

  (define-syntax no-clause-applies
    (lambda (use)
      (syntax-case use ()
        ((_ form) (syntax-violation 'cond-expand "no clause applies" #'form))))))
