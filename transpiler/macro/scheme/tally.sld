;;; A library with state and a record type, for the tests.
(define-library (tally)
  (export next! make-ticket ticket-number twice)
  (import (scheme base))
  (begin
    (define-record-type ticket (make-ticket number) ticket? (number ticket-number))

    (define count 0)

    (define (next!)
      (set! count (+ count 1))
      count)

    (define-syntax twice
      (syntax-rules ()
        ((_ form) (begin form form))))))
