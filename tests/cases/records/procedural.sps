;;; The procedural and inspection layers of R6RS records.
(import (rnrs) (check))

(define (type name parent . fields)
  (make-record-type-descriptor name parent #f #f #f (list->vector fields)))
(define (constructor rtd parent protocol)
  (record-constructor (make-record-constructor-descriptor rtd parent protocol)))
(define (contents record)
  (let climb ((rtd (record-rtd record)) (later '()))
    (if rtd
        (do ((k (vector-length (record-type-field-names rtd)) (- k 1))
             (later later (cons ((record-accessor rtd (- k 1)) record) later)))
            ((zero? k) (climb (record-type-parent rtd) later)))
        later)))

(define base (type 'base #f '(immutable a) '(mutable b)))
(define middle (type 'middle base '(mutable a)))
(define leaf (type 'leaf middle '(immutable c) '(immutable d)))
(define make-base (constructor base #f #f))
(define make-leaf (constructor leaf #f #f))

(check (contents (make-base 1 2)) '(1 2))
(check (contents ((constructor middle #f #f) 1 2 3)) '(1 2 3))
(check (contents (make-leaf 1 2 3 4 5)) '(1 2 3 4 5))
(check (contents ((constructor (type 'empty #f) #f #f))) '())
(check (map (record-predicate middle) (list (make-base 1 2) (make-leaf 1 2 3 4 5) 1)) '(#f #t #f))
(check (let ((r (make-leaf 1 2 3 4 5)))
         ((record-mutator base 1) r 'b)
         ((record-mutator middle 0) r 'a)
         (contents r))
       '(1 b a 4 5))
(check-raises (make-base 1) assertion-violation?)
(check-raises (make-leaf 1 2 3 4 5 6) assertion-violation?)
(check-raises ((record-accessor leaf 0) (make-base 1 2)) assertion-violation?)
(check-raises ((record-mutator base 1) 1 2) assertion-violation?)

;;; Protocols

(define twice
  (make-record-constructor-descriptor base #f (lambda (new) (lambda (x) (new x x)))))
(define thrice
  (make-record-constructor-descriptor middle twice (lambda (up) (lambda (x) ((up x) x)))))

(check (contents ((record-constructor twice) 1)) '(1 1))
(check (contents ((record-constructor thrice) 1)) '(1 1 1))
(check (contents ((constructor leaf thrice (lambda (up) (lambda () ((up 0) 1 2))))))
       '(0 0 0 1 2))
(check (contents ((constructor leaf #f (lambda (up) (lambda () ((up 1 2 3) 4 5))))))
       '(1 2 3 4 5))
(check-raises ((constructor leaf #f (lambda (up) (lambda () ((up 1 2) 3 4 5)))))
              assertion-violation?)
(check-raises ((constructor leaf thrice (lambda (up) (lambda () ((up 0) 1)))))
              assertion-violation?)

;;; Inspection

(define secret (make-record-type-descriptor 'secret #f 'secret-uid #t #t '#()))

(check (map record-type-descriptor? (list base (make-base 1 2) 'base)) '(#t #f #f))
(check (map record? (list (make-base 1 2) ((constructor secret #f #f)) base '#())) '(#t #f #f #f))
(check (eq? (record-rtd (make-leaf 1 2 3 4 5)) leaf) #t)
(check (map record-type-name (list base leaf)) '(base leaf))
(check (map record-type-parent (list base leaf)) (list #f middle))
(check (map record-type-uid (list base secret)) '(#f secret-uid))
(check (map record-type-generative? (list base secret)) '(#t #f))
(check (map record-type-sealed? (list base secret)) '(#f #t))
(check (map record-type-opaque? (list base secret)) '(#f #t))
(check (map record-type-field-names (list base middle secret)) '(#(a b) #(a) #()))
(check (map record-field-mutable? (list base base middle) '(0 1 0)) '(#f #t #t))
(check (eq? secret (make-record-type-descriptor 'secret #f 'secret-uid #t #t '#())) #t)

;;; Wrong arguments

(define-syntax check-refused
  (syntax-rules ()
    ((_ (procedure argument ...) ...)
     (begin (check-blames (procedure argument ...) 'procedure) ...))))

(check-refused
 (make-record-type-descriptor "t" #f #f #f #f '#())
 (make-record-type-descriptor 't 1 #f #f #f '#())
 (make-record-type-descriptor 't secret #f #f #f '#())
 (make-record-type-descriptor 't #f 1 #f #f '#())
 (make-record-type-descriptor 't #f #f #f #f '())
 (make-record-type-descriptor 't #f #f #f #f '#(a))
 (make-record-type-descriptor 't #f #f #f #f '#((mutable a b)))
 (make-record-type-descriptor 'secret #f 'secret-uid #f #t '#())
 (make-record-type-descriptor 'secret #f 'secret-uid #t #t '#((mutable a)))
 (make-record-constructor-descriptor 1 #f #f)
 (make-record-constructor-descriptor leaf twice values)
 (make-record-constructor-descriptor base twice values)
 (make-record-constructor-descriptor base #f 1)
 (record-constructor base)
 (record-predicate 1)
 (record-accessor base 2)
 (record-accessor base -1)
 (record-accessor base 'a)
 (record-mutator base 0)
 (record-rtd ((constructor secret #f #f)))
 (record-rtd 1)
 (record-field-mutable? middle 1)
 (record-type-name 1)
 (record-type-uid 1)
 (record-type-sealed? 1)
 (record-type-generative? 1))

(check-report)
