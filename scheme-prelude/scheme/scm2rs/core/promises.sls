;;; Promises, for both standards.
(library (scm2rs core promises)
  (export delay delay-force force make-promise promise? promise-forced?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records))

  ;; The state says what the content is:
  ;;   done         the result, which may be several values
  ;;   delay        a thunk that returns the result
  ;;   delay-force  a thunk that returns a promise of the result
  ;;   merged       another promise, which has taken over this one's work
  (define-record-type (promise new-promise promise?)
    (fields (mutable state) (mutable content))
    (opaque #t))

  (define-syntax delay
    (syntax-rules ()
      ((_ expression) (new-promise 'delay (lambda () expression)))))

  (define-syntax delay-force
    (syntax-rules ()
      ((_ expression) (new-promise 'delay-force (lambda () expression)))))

  (define (make-promise object)
    (if (promise? object) object (new-promise 'done object)))

  (define (update! promise state content)
    (promise-state-set! promise state)
    (promise-content-set! promise content))

  (define (representative promise)
    (if (eq? (promise-state promise) 'merged)
        (representative (promise-content promise))
        promise))

  (define (done? promise)
    (eq? (promise-state promise) 'done))

  (define (promise-forced? promise)
    (unless (promise? promise) (%expected 'promise-forced? "a promise" promise))
    (done? (representative promise)))

  ;; Only `inner` points to `outer`, so a chain of `delay-force`s leaves nothing behind.
  (define (take-over! outer inner)
    (unless (eq? outer inner)
      (update! outer (promise-state inner) (promise-content inner))
      (unless (done? inner) (update! inner 'merged outer))))

  ;; A thunk may force its own promise; the first result to arrive stays.
  (define (force-promise promise)
    (let ((state (promise-state promise))
          (content (promise-content promise)))
      (cond ((eq? state 'done) content)
            ((eq? state 'merged) (force-promise content))
            (else
             (let* ((result (content))
                    (promise (representative promise)))
               (cond ((done? promise))
                     ((eq? state 'delay) (update! promise 'done result))
                     ((promise? result) (take-over! promise (representative result)))
                     (else (%expected 'delay-force "a promise" result)))
               (force-promise promise))))))

  (define (force object)
    (if (promise? object) (force-promise object) object)))
