;;; SRFI 8: binding multiple values.
(library (srfi 8)
  (export receive)
  (import (scm2rs syntax))

  (define-syntax receive
    (syntax-rules ()
      ((_ formals producer body0 body ...) (let-values ((formals producer)) body0 body ...)))))
