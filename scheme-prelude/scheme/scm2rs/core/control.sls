;;; Continuations, multiple values and the ways to end a program.
(library (scm2rs core control)
  (export call-with-current-continuation (rename (call-with-current-continuation call/cc))
          call-with-values dynamic-wind exit emergency-exit
          make-parameter define-parameter parameterize)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core winders) (scm2rs core parameters))

  (define (call-with-values producer consumer)
    (%apply-values consumer (producer)))

  ;; The system keeps only the low byte of a status, which must not turn a failure into a success.
  (define (exit-status object)
    (cond ((eq? object #t) 0)
          ((and (fixnum? object) (fx<=? -255 object 255)) object)
          (else 1)))

  (define emergency-exit
    (case-lambda
      (() (emergency-exit #t))
      ((object) (%exit (exit-status object)))))

  (define exit
    (case-lambda
      (() (exit #t))
      ((object)
       (wind-to! '())
       (emergency-exit object)))))
