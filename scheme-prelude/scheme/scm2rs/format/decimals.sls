;;; Real numbers as decimal text, for the `format` procedures.
;;;
;;; A flonum counts as its shortest decimal form, so that 2.675 rounds as it reads. The work is then
;;; done on exact non-negative rationals, and halves round up.
(library (scm2rs format decimals)
  (export decimal-magnitude sign-text places-needed decimal-order round-places decimal-text
          pad-left)
  (import (scm2rs syntax) (scm2rs primitives))

  (define (shortest-decimal flonum) (string->number (string-append "#e" (number->string flonum))))

  ;; Unless it is going to be rounded, a fraction is cut to the digits of a flonum.
  (define (decimal-magnitude real rounded?)
    (let ((magnitude (abs real)))
      (cond ((inexact? magnitude) (shortest-decimal magnitude))
            ((or rounded? (integer? magnitude)) magnitude)
            (else (let ((scale (expt 10 (decimal-order magnitude))))
                    (* scale (shortest-decimal (inexact (/ magnitude scale)))))))))

  (define (sign-text real plus?)
    (cond ((or (negative? real) (eqv? real -0.0)) "-")
          (plus? "+")
          (else "")))

  ;; How many places show a terminating decimal in full; at least one.
  (define (places-needed decimal)
    (do ((places 1 (+ places 1))
         (rest (denominator (* decimal 10)) (/ rest (gcd rest 10))))
        ((= rest 1) places)))

  ;; The n with 10^(n-1) <= magnitude < 10^n; 1 for zero.
  (define (decimal-order magnitude)
    (define (digit-count integer) (string-length (number->string integer)))
    (let ((order (- (digit-count (numerator magnitude)) (digit-count (denominator magnitude)))))
      (if (< 0 magnitude (expt 10 order)) order (+ order 1))))

  (define (round-places magnitude places)
    (let ((scale (expt 10 places)))
      (/ (floor (+ (* magnitude scale) 1/2)) scale)))

  ;; Drops what lies beyond `places`. There is always a point, and a digit before it.
  (define (decimal-text magnitude places)
    (let* ((digits (pad-left (number->string (floor (* magnitude (expt 10 places))))
                             (+ places 1) #\0))
           (point (- (string-length digits) places)))
      (string-append (substring digits 0 point) "." (string-copy digits point))))

  (define (pad-left text width padding)
    (string-append (make-string (max 0 (- width (string-length text))) padding) text)))
