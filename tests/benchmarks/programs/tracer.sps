;; Generic arithmetic on flonums held in records: a ray tracer.
(import (rnrs) (workload))

(define-record-type (coordinates vec vec?)
  (fields (immutable x vec-x) (immutable y vec-y) (immutable z vec-z)))
(define-record-type sphere (fields centre radius shade mirror))

(define (add a b) (vec (+ (vec-x a) (vec-x b)) (+ (vec-y a) (vec-y b)) (+ (vec-z a) (vec-z b))))
(define (scale k a) (vec (* k (vec-x a)) (* k (vec-y a)) (* k (vec-z a))))
(define (subtract a b) (add a (scale -1 b)))
(define (dot a b) (+ (* (vec-x a) (vec-x b)) (* (vec-y a) (vec-y b)) (* (vec-z a) (vec-z b))))
(define (normalise a) (scale (/ 1 (sqrt (dot a a))) a))

(define scene
  (cons (make-sphere (vec 0.0 -1001.0 0.0) 1000.0 0.6 0.2)
        (map (lambda (i)
               (make-sphere (vec (- (* i 1.1) 3.5) (* 0.3 (mod i 3)) (+ 6.0 (mod (* i 5) 4)))
                            (+ 0.4 (/ i 20.0)) (- 1.0 (/ i 10)) 0.5))
             '(0 1 2 3 4 5 6))))
(define sun (normalise (vec -1.0 2.0 -1.5)))

(define (distance-to sphere origin direction)
  (let* ((offset (subtract (sphere-centre sphere) origin))
         (along (dot offset direction))
         (inside (- (expt (sphere-radius sphere) 2) (- (dot offset offset) (* along along)))))
    (and (> inside 0)
         (let ((distance (- along (sqrt inside))))
           (and (> distance 1e-6) distance)))))

(define (nearest origin direction)
  (let loop ((spheres scene) (hit #f) (least +inf.0))
    (if (null? spheres)
        (values hit least)
        (let ((distance (distance-to (car spheres) origin direction)))
          (if (and distance (< distance least))
              (loop (cdr spheres) (car spheres) distance)
              (loop (cdr spheres) hit least))))))

(define (brightness origin direction bounces)
  (let-values (((sphere distance) (nearest origin direction)))
    (if sphere
        (let* ((point (add origin (scale distance direction)))
               (normal (normalise (subtract point (sphere-centre sphere))))
               (lit (if (exists (lambda (other) (distance-to other point sun)) scene)
                        0.0
                        (max 0.0 (dot normal sun)))))
          (+ (* lit (sphere-shade sphere))
             (if (zero? bounces)
                 0
                 (* (sphere-mirror sphere)
                    (brightness point
                                (subtract direction (scale (* 2 (dot direction normal)) normal))
                                (- bounces 1))))))
        (* 0.3 (abs (vec-y direction))))))

(let ((width 400) (height (scaled 400)) (sum 0))
  (do ((y 0 (+ y 1))) ((= y height))
    (do ((x 0 (+ x 1))) ((= x width))
      (let* ((ray (vec (- (/ (inexact x) width) 0.5) (- 0.5 (/ (inexact y) height)) 1.0))
             (light (brightness (vec 0.0 0.5 0.0) (normalise ray) 3)))
        (set! sum (+ sum (exact (floor (* 255 (min light 1.0)))))))))
  (report "light" sum))
