;;; `map` and `for-each`, less the rule for lists of unequal length, on which the standards differ.
;;;
;;; The clauses for one and two lists are small loops that the optimiser inlines at the call site.
(library (scm2rs core mapping)
  (export map-lambda for-each-lambda)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal))

  ;; `walk-two` is `walk-same-length` or `walk-shortest`, and `measure` is the matching primitive.
  (define-syntax map-lambda
    (syntax-rules ()
      ((_ who walk-two measure)
       (case-lambda
         ((procedure items)
          (check-procedure who procedure)
          (walk who (rest items) (next)
            (let ((result (procedure (car rest))))
              (cons result (next)))
            '()))
         ((procedure lefts rights)
          (check-procedure who procedure)
          (walk-two who ((left lefts) (right rights)) (next)
            (let ((result (procedure (car left) (car right))))
              (cons result (next)))
            '()))
         ((procedure items . more)
          (let ((lists (cons items more)))
            (map-columns who procedure lists (measure who lists))))))))

  (define (map-columns who procedure lists count)
    (check-procedure who procedure)
    (walk-columns (column lists) (remaining count) (next)
      (let ((result (apply procedure column)))
        (cons result (next)))
      '()))

  (define-syntax for-each-lambda
    (syntax-rules ()
      ((_ who walk-two measure)
       (case-lambda
         ((procedure items)
          (check-procedure who procedure)
          (walk who (rest items) (next)
            (begin (procedure (car rest)) (next))
            (if #f #f)))
         ((procedure lefts rights)
          (check-procedure who procedure)
          (walk-two who ((left lefts) (right rights)) (next)
            (begin (procedure (car left) (car right)) (next))
            (if #f #f)))
         ((procedure items . more)
          (let ((lists (cons items more)))
            (for-each-column who procedure lists (measure who lists))))))))

  (define (for-each-column who procedure lists count)
    (check-procedure who procedure)
    (walk-columns (column lists) (remaining count) (next)
      (begin (apply procedure column) (next))
      (if #f #f))))
