;;; SRFI 31: expressions that refer to their own value.
(library (srfi 31)
  (export rec)
  (import (scm2rs syntax))

  (define-syntax rec
    (syntax-rules ()
      ((_ (name . formals) body0 body ...) (rec name (lambda formals body0 body ...)))
      ((_ name expression) (letrec ((name expression)) name)))))
