;;; The ways in which R3RS formats spell the magnitude of a finite real number.
;;;
;;; All rounding is done on exact values, with ties to even.
(library (scm2rs r3rs notations)
  (export digits-in as-integer as-fraction as-fixed as-floating as-scientific
          as-shortest-floating as-shortest-scientific)
  (import (scm2rs syntax) (scm2rs primitives))

  (define flonum-bits 53)
  (define most-leading-zeros 3)

  ;; The e for which radix^(e - 1) <= x < radix^e. It is 1 for zero.
  (define (order x radix)
    (if (zero? x)
        1
        (let* ((x (exact x))
               (bits (- (bitwise-length (numerator x)) (bitwise-length (denominator x)))))
          (let adjust ((e (exact (floor (/ bits (log radix 2))))))
            (cond ((>= x (expt radix e)) (adjust (+ e 1)))
                  ((< x (expt radix (- e 1))) (adjust (- e 1)))
                  (else e))))))

  ;; How many whole digits a mantissa of `bits` holds.
  (define (digits-in bits radix)
    (- (order (expt 2 bits) radix) 1))

  (define (scaled x places radix)
    (round (* (exact x) (expt radix places))))

  ;; The order of x once it is rounded to `count` digits, which may carry into a new one.
  (define (rounded-order x count radix)
    (let* ((e (order x radix))
           (count (if (exact? x) count (min count (digits-in flonum-bits radix)))))
      (if (< (scaled x (- count e) radix) (expt radix count)) e (+ e 1))))

  ;; The digits of x * radix^places as an integer, with # for those that a flonum does not have.
  (define (digits x places radix)
    (let* ((available (digits-in flonum-bits radix))
           (missing (if (or (exact? x) (zero? x))
                        0
                        (max 0 (- (+ (rounded-order x available radix) places) available)))))
      (string-append (number->string (scaled x (- places missing) radix) radix)
                     (make-string missing #\#))))

  ;; Puts a point before the last `places` digits.
  (define (with-point text places)
    (let* ((text (string-append (make-string (max 0 (- (+ places 1) (string-length text))) #\0)
                                text))
           (whole (- (string-length text) places)))
      (string-append (substring text 0 whole) "." (substring text whole (+ whole places)))))

  (define (as-integer x radix)
    (digits x 0 radix))

  (define (as-fixed x places radix)
    (with-point (digits x places radix) places))

  (define (as-scientific x count places radix)
    (let* ((e (rounded-order x count radix))
           (mantissa (digits x (- count e) radix)))
      (string-append (if (zero? places) mantissa (with-point mantissa places))
                     "e"
                     (number->string (if (zero? x) 0 (- e (- count places)))))))

  (define (as-floating x count radix)
    (let ((e (rounded-order x count radix)))
      (if (<= (- most-leading-zeros) e count)
          (as-fixed x (- count e) radix)
          (as-scientific x count (- count 1) radix))))

  (define (in-flonum-range? x)
    (or (zero? x) (< 0 (inexact x) +inf.0)))

  (define (as-shortest-scientific x radix)
    (define e (order x radix))
    (define (enough? count)
      (if (in-flonum-range? x)
          (= (inexact (/ (scaled x (- count e) radix) (expt radix (- count e)))) (inexact x))
          (= count (digits-in flonum-bits radix))))
    (do ((count 1 (+ count 1)))
        ((enough? count) (as-scientific (exact x) count (- count 1) radix))))

  (define (as-shortest-floating x radix)
    (if (in-flonum-range? x)
        (number->string (inexact x) radix)
        (as-shortest-scientific x radix)))

  ;; The closest rational to the exact x whose denominator is at most `limit`. It is the last
  ;; convergent p/q that fits, or else lies between that and the one before.
  (define (closest-fraction x limit)
    (let next ((rest x) (p 1) (q 0) (earlier-p 0) (earlier-q 1))
      (let* ((term (floor rest))
             (next-p (+ (* term p) earlier-p))
             (next-q (+ (* term q) earlier-q)))
        (cond ((> next-q limit)
               (let* ((steps (quotient (- limit earlier-q) q))
                      (between (/ (+ (* steps p) earlier-p) (+ (* steps q) earlier-q))))
                 (if (< (abs (- between x)) (abs (- (/ p q) x))) between (/ p q))))
              ((= term rest) x)
              (else (next (/ (- rest term)) next-p next-q p q))))))

  ;; `limit` is the largest denominator, or #f.
  (define (as-fraction x limit radix)
    (number->string (if limit (closest-fraction (exact x) limit) (exact x)) radix)))
