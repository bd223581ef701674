;;; Three-way comparison of pairs, lists, vectors and whatever can be accessed like them.
;;;
;;; The procedures named `...-order` take the name to blame, and every optional argument.
(library (scm2rs compare structures)
  (export pair-compare-car pair-compare-cdr pair-order improper-list-order default-order
          vector-order vector-as-list-order indexed-order indexed-as-list-order
          list-order list-as-vector-order linked-order linked-as-vector-order)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs compare syntax) (scm2rs compare atoms)
          (only (scm2rs core lists) for-each)
          (only (scm2rs core traversal) check-procedure walk-shortest)
          (only (scm2rs arguments) check-natural))

  (define (check-procedures who . procedures)
    (for-each (lambda (procedure) (check-procedure who procedure)) procedures))

  ;;; Pairs

  (define (check-pair who object)
    (if (pair? object) object (%expected who "a pair" object)))

  (define (pair-compare-car compare)
    (check-procedure 'pair-compare-car compare)
    (lambda (x y)
      (compare (car (check-pair 'pair-compare-car x)) (car (check-pair 'pair-compare-car y)))))

  (define (pair-compare-cdr compare)
    (check-procedure 'pair-compare-cdr compare)
    (lambda (x y)
      (compare (cdr (check-pair 'pair-compare-cdr x)) (cdr (check-pair 'pair-compare-cdr y)))))

  (define (pair-order who compare-cars compare-cdrs x y)
    (check-procedures who compare-cars compare-cdrs)
    (check-pair who x)
    (check-pair who y)
    (refine who (compare-cars (car x) (car y)) (compare-cdrs (cdr x) (cdr y)) 0))

  ;; Marks the position at each power of two. Two circular lists that return to a mark have shown
  ;; all that they hold, and are equal.
  (define (improper-list-order who compare x y)
    (check-procedure who compare)
    (let loop ((x x) (y y) (marked-x #f) (marked-y #f) (steps 1))
      (select-compare x y
        (null? 0)
        (pair? (refine who
                 (compare (car x) (car y))
                 (cond ((and (eq? x marked-x) (eq? y marked-y)) 0)
                       ((eq? (fxand steps (fx- steps 1)) 0)
                        (loop (cdr x) (cdr y) x y (fx+ steps 1)))
                       (else (loop (cdr x) (cdr y) marked-x marked-y (fx+ steps 1))))))
        (else (checked-order who (compare x y))))))

  ;;; Sequences with an index

  (define (prefix-order who compare x y count ref)
    (let loop ((position 0))
      (if (= position count)
          0
          (refine who (compare (ref x position) (ref y position)) (loop (+ position 1))))))

  (define (checked-size who size sequence)
    (let ((count (size sequence)))
      (check-natural who count)
      count))

  (define (indexed-order who compare x y size ref)
    (check-procedures who compare size ref)
    (let ((count (checked-size who size x)))
      (refine who
        (real-order count (checked-size who size y))
        (prefix-order who compare x y count ref))))

  (define (indexed-as-list-order who compare x y size ref)
    (check-procedures who compare size ref)
    (let ((x-count (checked-size who size x))
          (y-count (checked-size who size y)))
      (refine who
        (prefix-order who compare x y (min x-count y-count) ref)
        (real-order x-count y-count))))

  (define (check-vector who object)
    (if (vector? object) object (%expected who "a vector" object)))

  (define (vector-order who compare x y)
    (indexed-order who compare (check-vector who x) (check-vector who y) vector-length vector-ref))

  (define (vector-as-list-order who compare x y)
    (indexed-as-list-order who compare (check-vector who x) (check-vector who y)
                           vector-length vector-ref))

  ;;; Sequences with a head and a tail

  (define (linked-order who compare x y empty? head tail)
    (check-procedures who compare empty? head tail)
    (let loop ((x x) (y y))
      (select-compare x y
        (empty? 0)
        (else (refine who (compare (head x) (head y)) (loop (tail x) (tail y)))))))

  (define (linked-as-vector-order who compare x y empty? head tail)
    (refine who
      (linked-order who (lambda (x y) 0) x y empty? head tail)
      (linked-order who compare x y empty? head tail)))

  (define (list-order who compare x y)
    (check-procedure who compare)
    (walk-shortest who ((left x) (right y)) (next)
      (refine who (compare (car left) (car right)) (next))
      (cond ((pair? left) 1)
            ((pair? right) -1)
            ((eq? left right) 0)
            (else (%expected who "a list" (if (null? left) y x))))))

  (define (list-as-vector-order who compare x y)
    (check-procedure who compare)
    (refine who (real-order (%length who x) (%length who y)) (list-order who compare x y)))

  ;;; Anything

  ;; `compare` is the default compare procedure itself, for the elements.
  (define (default-order compare compare-numbers x y)
    (select-compare x y
      (null? 0)
      (pair? (improper-list-order 'default-compare compare x y))
      (boolean? (boolean-compare x y))
      (char? (char-compare x y))
      (string? (string-compare x y))
      (symbol? (symbol-compare x y))
      (number? (compare-numbers x y))
      (vector? (vector-order 'default-compare compare x y))
      (bytevector?
       (indexed-order 'default-compare real-order x y bytevector-length bytevector-u8-ref))
      (else (if (eqv? x y) 0 (%fail 'default-compare "these objects have no order" x y))))))
