;;; Procedures that use a compare procedure, or make one.
;;;
;;; Every value takes part in a comparison, even once the answer is known, so that the compare
;;; procedure checks the type of each.
(library (scm2rs compare relations)
  (export chain=? chain<? chain>? chain<=? chain>=? pairwise-not=? min-compare max-compare
          kth-largest compare-by< compare-by> compare-by<= compare-by>= compare-by=/< compare-by=/>
          debug-compare
          check-compare related? both-related? less same greater at-most at-least different)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs compare syntax)
          (only (scm2rs core lists) fold-left for-each)
          (only (scm2rs core sorting) list-sort)
          (only (scm2rs core traversal) check-procedure))

  (define (check-compare who compare) (check-procedure who compare))

  ;; A relation is the set of orders that satisfy it: a bit each for -1, 0 and 1.
  (define less #b001)
  (define same #b010)
  (define greater #b100)
  (define at-most #b011)
  (define at-least #b110)
  (define different #b101)

  (define (related? who relation compare x y)
    (check-compare who compare)
    (fxbit-set? relation (fx+ (checked-order who (compare x y)) 1)))

  (define (both-related? who first second compare x y z)
    (let* ((first? (related? who first compare x y))
           (second? (related? who second compare y z)))
      (and first? second?)))

  (define (check-arguments who compare items)
    (check-compare who compare)
    (when (and (pair? items) (null? (cdr items)))
      (checked-order who (compare (car items) (car items)))))

  (define (chain? who relation compare items)
    (check-arguments who compare items)
    (let loop ((rest items) (holds? #t))
      (if (and (pair? rest) (pair? (cdr rest)))
          (loop (cdr rest) (and (related? who relation compare (car rest) (cadr rest)) holds?))
          holds?)))

  (define (chain=? compare . items) (chain? 'chain=? same compare items))
  (define (chain<? compare . items) (chain? 'chain<? less compare items))
  (define (chain>? compare . items) (chain? 'chain>? greater compare items))
  (define (chain<=? compare . items) (chain? 'chain<=? at-most compare items))
  (define (chain>=? compare . items) (chain? 'chain>=? at-least compare items))

  (define (sorted who compare items)
    (check-arguments who compare items)
    (list-sort (lambda (x y) (related? who less compare x y)) items))

  (define (pairwise-not=? compare . items)
    (chain? 'pairwise-not=? different compare (sorted 'pairwise-not=? compare items)))

  (define (kth-largest compare k item . more)
    (unless (exact-integer? k) (%expected 'kth-largest "an exact integer" k))
    (let ((items (sorted 'kth-largest compare (cons item more))))
      (list-ref items (modulo k (length items)))))

  (define (extreme who better compare items)
    (check-arguments who compare items)
    (fold-left (lambda (best item) (if (related? who better compare item best) item best))
               (car items)
               (cdr items)))

  (define (min-compare compare item . more) (extreme 'min-compare less compare (cons item more)))
  (define (max-compare compare item . more) (extreme 'max-compare greater compare (cons item more)))

  ;;; Compare procedures from predicates

  (define-syntax define-compare-by
    (syntax-rules ()
      ((_ (name predicate ...) (x y) order)
       (define name
         (case-lambda
           ((predicate ... x y) (check-procedure 'name predicate) ... order)
           ((predicate ...) (check-procedure 'name predicate) ... (lambda (x y) order)))))))

  (define-compare-by (compare-by< lt?) (x y) (cond ((lt? x y) -1) ((lt? y x) 1) (else 0)))
  (define-compare-by (compare-by> gt?) (x y) (cond ((gt? x y) 1) ((gt? y x) -1) (else 0)))
  (define-compare-by (compare-by<= le?) (x y) (if (le? x y) (if (le? y x) 0 -1) 1))
  (define-compare-by (compare-by>= ge?) (x y) (if (ge? x y) (if (ge? y x) 0 1) -1))
  (define-compare-by (compare-by=/< same? lt?) (x y) (cond ((same? x y) 0) ((lt? x y) -1) (else 1)))
  (define-compare-by (compare-by=/> same? gt?) (x y) (cond ((same? x y) 0) ((gt? x y) 1) (else -1)))

  ;;; Debugging

  ;; Going round three values, a total order stays level or goes both up and down.
  (define (transitive? . orders)
    (eq? (not (memv -1 orders)) (not (memv 1 orders))))

  (define (debug-compare compare)
    (define previous '())
    (define (order x y) (checked-order 'debug-compare (compare x y)))
    (define (check-reflexive x)
      (unless (eq? (order x x) 0) (%fail 'debug-compare "the order is not reflexive" x)))
    (check-compare 'debug-compare compare)
    (lambda (x y)
      (check-reflexive x)
      (check-reflexive y)
      (let ((result (order x y)))
        (unless (eq? (order y x) (- result))
          (%fail 'debug-compare "the order is not antisymmetric" x y))
        (for-each (lambda (z)
                    (unless (transitive? result (order y z) (order z x))
                      (%fail 'debug-compare "the order is not transitive" x y z)))
                  previous)
        (set! previous (list x y))
        result))))
