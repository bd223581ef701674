;;; Points and figures in the plane.
(library (shapes plane)
  (export make-point point? point-x point-y origin distance circle-area)
  (import (rnrs))

  (define-record-type point (fields x y))

  ;; Where the axes cross.
  (define origin (make-point 0 0))

  ;; The distance between two points, or from one to the origin.
  (define distance
    (case-lambda
      ((from) (distance from origin))
      ((from to)
       (magnitude (make-rectangular (- (point-x to) (point-x from))
                                    (- (point-y to) (point-y from)))))))

  ;; The area of a circle.
  (define (circle-area radius)
    (when (negative? radius)
      (assertion-violation 'circle-area "a radius cannot be negative" radius))
    (* (acos -1) radius radius)))
