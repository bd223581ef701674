;;; Prices a basket, which is a list of (product quantity). Amounts are in cents.
(define-library (shop pricing)
  (export price-basket free-delivery-from)
  (import (scheme base) (shop catalogue))
  (begin
    ;; The total at which delivery costs nothing.
    (define free-delivery-from 5000)

    ;; Makes a list of procedures that each give (title saving) for a line of the basket, or #f.
    (define-syntax offers
      (syntax-rules (when save)
        ((_ (product quantity) (title when test save amount) ...)
         (list (lambda (product quantity) (and test (list title amount))) ...)))))

  (include "offers.scm")

  (begin
    (define (cost line)
      (* (unit-price (car line)) (cadr line)))

    ;; Offers do not combine.
    (define (best-offer line)
      (let loop ((offers current-offers) (best #f))
        (if (null? offers)
            best
            (let ((found (apply (car offers) line)))
              (loop (cdr offers)
                    (if (and found (or (not best) (> (cadr found) (cadr best)))) found best))))))

    ;; Two values: what is due for `basket`, and a (title saving) for each offer that it gets.
    (define (price-basket basket)
      (let ((savings (apply append (map (lambda (line) (cond ((best-offer line) => list) (else '())))
                                        basket))))
        (values (- (apply + (map cost basket)) (apply + (map cadr savings)))
                savings)))))
