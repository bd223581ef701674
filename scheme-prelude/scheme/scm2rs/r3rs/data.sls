;;; Truth and equivalence in R3RS: the empty list is false, and empty strings, like empty vectors,
;;; cannot be told apart.
(library (scm2rs r3rs data)
  (export t nil not eqv? memv assv)
  (import (scm2rs syntax) (scm2rs primitives)
          (prefix (only (scm2rs primitives) eqv? memv assv) standard:)
          (scm2rs core traversal))

  (define t #t)
  (define nil #f)

  (define (not object)
    (if object (null? object) #t))

  (define (empty-string? object)
    (and (string? object) (eq? (string-length object) 0)))

  (define (empty-vector? object)
    (and (vector? object) (eq? (vector-length object) 0)))

  (define (empty? object)
    (or (empty-string? object) (empty-vector? object)))

  (define (eqv? a b)
    (or (standard:eqv? a b)
        (and (empty? a) (equal? a b))))

  (define (memv object items)
    (if (empty? object)
        (walk 'memv (rest items) (next)
          (if (equal? object (car rest)) rest (next))
          #f)
        (standard:memv object items)))

  (define (assv key entries)
    (if (empty? key)
        (walk 'assv (rest entries) (next)
          (let ((entry (car rest)))
            (unless (pair? entry) (%expected 'assv "a list of pairs" entries))
            (if (equal? key (car entry)) entry (next)))
          #f)
        (standard:assv key entries))))
