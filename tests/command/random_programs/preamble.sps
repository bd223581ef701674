;; The start of every random program: what the grammar's forms rely on.
(import (rnrs) (only (rnrs r5rs) quotient remainder modulo))

(define-record-type point (fields x (mutable y)))
(define-record-type solid
  (parent point)
  (fields z)
  (protocol (lambda (base) (lambda (x y z) ((base y x) (- z))))))

;; Hides a value from the optimiser.
(define (hidden x) (vector-ref (list->vector (list x)) 0))

(define (tame x)
  (if (and (exact? x) (> (max (abs (numerator x)) (denominator x)) (expt 2 200)))
      (mod (numerator x) 1000003)
      x))

(define fuel 0)
(define (spend!)
  (set! fuel (- fuel 1))
  (>= fuel 0))

(define saved #f)
(define shared-vector (make-vector 3))
(define shared-point (make-point 1 0))

(define (note x)
  (write (cond ((procedure? x) 'procedure)
               ((point? x) (list 'point (point-x x) (point-y x)))
               ((condition? x) (list 'condition (and (who-condition? x) (condition-who x))))
               (else x)))
  (display " "))

;; Prints a line for one case.
(define (run case)
  (for-each (lambda (arguments)
              (set! fuel 4)
              (set! saved #f)
              (vector-fill! shared-vector 4)
              (point-y-set! shared-point 2.0)
              (guard (problem (else (note 'raised) (note problem)))
                (note (apply case arguments))))
            '((2 1.5 3) (1152921504606846975 -0.0 2.5) (-7 1e200 5/3)))
  (newline))
