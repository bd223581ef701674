;;; MIT Scheme's operations on truth values, which take any objects.
(library (scm2rs mit booleans)
  (export true false false? boolean=? boolean/and boolean/or)
  (import (scm2rs syntax) (scm2rs primitives))

  (define true #t)
  (define false #f)

  (define (false? object)
    (not object))

  (define (boolean/and . objects)
    (not (memq #f objects)))

  (define (any-true? objects)
    (and (pair? objects)
         (if (car objects) #t (any-true? (cdr objects)))))

  (define (boolean/or . objects)
    (any-true? objects))

  (define (boolean=? first second . more)
    (let ((others (cons second more)))
      (if first (not (memq #f others)) (not (any-true? others))))))
