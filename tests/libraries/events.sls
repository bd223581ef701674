;;; Records the order in which things happen.
(library (events)
  (export note! events winding)
  (import (rnrs base))

  (define noted '())

  (define (note! event)
    (set! noted (cons event noted))
    event)

  (define (events-of thunk)
    (set! noted '())
    (thunk)
    (reverse noted))

  ;; The events that the body notes, in order.
  (define-syntax events
    (syntax-rules ()
      ((_ body ...) (events-of (lambda () body ...)))))

  ;; Runs the body in a `dynamic-wind` that notes (in name) and (out name).
  (define-syntax winding
    (syntax-rules ()
      ((_ name body ...)
       (dynamic-wind (lambda () (note! '(in name)))
                     (lambda () body ...)
                     (lambda () (note! '(out name))))))))
