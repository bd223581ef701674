;;; The one keyword of the bytevector library. Its procedures are primitives.
(library (scm2rs core bytevectors)
  (export endianness)
  (import (scm2rs syntax) (scm2rs primitives))

  (define-syntax endianness
    (lambda (form)
      (syntax-case form ()
        ((_ name)
         (if (memq (syntax->datum #'name) '(big little))
             #''name
             (syntax-violation 'endianness "expected big or little" form #'name)))))))
