;;; Polygons, as lists of their corners.
(library (shapes polygon)
  (export list->polygon convex? area perimeter bounds)
  (import (rnrs) (shapes plane))

  ;; The polygon whose corners have these coordinates.
  ;;
  ;;   (list->polygon '((0 0) (4 0) (4 3)))
  (define (list->polygon coordinates)
    (map (lambda (pair) (apply make-point pair)) coordinates))

  (define (rotated corners)
    (append (cdr corners) (list (car corners))))

  ;; Twice the signed area of a triangle: positive if its corners go anticlockwise.
  (define (turn a b c)
    (- (* (- (point-x b) (point-x a)) (- (point-y c) (point-y a)))
       (* (- (point-y b) (point-y a)) (- (point-x c) (point-x a)))))

  ;; Whether a walk round `polygon` always turns the same way.
  (define (convex? polygon)
    (let ((turns (map turn polygon (rotated polygon) (rotated (rotated polygon)))))
      (not (and (exists positive? turns) (exists negative? turns)))))

  ;; The area inside a polygon whose sides do not cross.
  (define (area polygon)
    (abs (/ (apply + (map (lambda (a b) (turn origin a b)) polygon (rotated polygon))) 2)))

  ;; The length of all the sides.
  (define (perimeter polygon)
    (apply + (map distance polygon (rotated polygon))))

  ;; Two values: the width and the height of the smallest upright box round the polygons.
  (define (bounds polygon . others)
    (let ((corners (apply append polygon others)))
      (define (extent coordinate)
        (let ((all (map coordinate corners)))
          (- (apply max all) (apply min all))))
      (values (extent point-x) (extent point-y)))))
