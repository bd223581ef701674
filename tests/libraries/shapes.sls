;;; Record types whose variables and protocols stay private, for others to extend.
(library (shapes)
  (export shape shape-name shape-serial &collision collision?)
  (import (rnrs))

  (define made 0)

  (define-record-type shape
    (fields name serial)
    (protocol (lambda (new) (lambda (name) (set! made (+ made 1)) (new name made)))))

  (define-condition-type &collision &error make-collision collision?))
