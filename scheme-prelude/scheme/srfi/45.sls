;;; SRFI 45: promises for iterative lazy algorithms. They are the standard ones.
(library (srfi 45)
  (export delay (rename (delay-force lazy)) force eager)
  (import (scm2rs syntax) (scm2rs core promises))

  ;; Unlike `make-promise`, it wraps a promise in another.
  (define (eager object)
    (if (promise? object) (delay object) (make-promise object))))
