;;; SRFI 67: compare procedures.
(import (rnrs) (rnrs mutable-pairs) (srfi :67) (check) (events))

;; The three results of `compare` on a smaller and a larger value.
(define (orders compare small large)
  (list (compare small large) (compare large large) (compare large small)))

(define-syntax check-ordered
  (syntax-rules () ((_ compare small large) (check (orders compare small large) '(-1 0 1)))))

(define (backwards x y) (default-compare y x))
(define (ring . items)
  (set-cdr! (list-tail items (- (length items) 1)) items)
  items)

;;; Atoms
(check-ordered boolean-compare #f #t)
(check-ordered char-compare #\Z #\a)
(check-ordered char-compare-ci #\a #\Z)
(check-ordered string-compare "Zoo" "ant")
(check-ordered string-compare-ci "ant" "Zoo")
(check-ordered symbol-compare 'ab 'b)
(check-ordered integer-compare -7 2.0)
(check-ordered rational-compare 1/3 1/2)
(check-ordered real-compare -inf.0 1/2)
(check-ordered complex-compare 1+9i 2)
(check-ordered number-compare 1-i 1+i)

;;; Sequences
(check-ordered list-compare '(1 9) '(2))
(check-ordered list-compare '(1) '(1 0))
(check-ordered list-compare-as-vector '(2) '(1 9))
(check-ordered vector-compare '#(2) '#(1 9))
(check-ordered vector-compare-as-list '#(1 9) '#(2))
(check-ordered vector-compare-as-list '#(1) '#(1 0))
(check (list (list-compare backwards '(1) '(2)) (list-compare-as-vector backwards '(1) '(2))
             (vector-compare backwards '#(1) '#(2)) (vector-compare-as-list backwards '#(1) '#(2)))
       '(1 1 1 1))
(check (vector-compare "z" "aa" string-length string-ref) -1)
(check (vector-compare-as-list char-compare-ci "Z" "aa" string-length string-ref) 1)

(define (last-digit n) (mod n 10))
(define (other-digits n) (div n 10))
(check (list-compare 21 9 zero? last-digit other-digits) -1)
(check (list-compare-as-vector integer-compare 21 9 zero? last-digit other-digits) 1)

;;; Pairs and the default order
(check-ordered (pair-compare-car integer-compare) '(1 . z) '(2 . a))
(check-ordered (pair-compare-cdr symbol-compare) '(2 . a) '(1 . z))
(check (pair-compare integer-compare backwards '(1 . a) '(1 . b)) 1)
(check-ordered pair-compare '(1 2) '(1 . 2))
(check (pair-compare backwards '(1 . 2) '(1 . 3)) 1)
(check (list-sort (<?) '(#(0) 2 b "s" #\c #t (1) () 1.5 a)) '(() (1) #t #\c "s" a b 1.5 2 #(0)))
(check-ordered default-compare '(#(a "x")) '(#(a "y")))
(check-ordered default-compare '#(1) #vu8(1))

;;; Syntax
(check (list (refine-compare) (refine-compare 0 -1 (error 'test "too far")) (refine-compare 0 0))
       '(0 -1 0))
(define (mixed-compare x y)
  (select-compare x y
    (symbol? (symbol-compare x y))
    (number? (boolean-compare (odd? x) (odd? y)) (real-compare x y))
    (else 0)))
(check (list-sort (<? mixed-compare) '("s" 3 b 4 1 a)) '(a b 4 1 3 "s"))
(check (events (select-compare (note! 1) 2 ((note! string?) 0))) (list 1 string?))
(check (list (cond-compare) (cond-compare ((#t #f) 0)) (cond-compare ((#f 1) 0))
             (cond-compare ((#f #f) -1) ((1 2) 0 1)) (cond-compare ((#f #f) 0) (else -1)))
       '(0 -1 1 1 -1))

(define-syntax branches
  (syntax-rules ()
    ((_ keyword branch ...) (map (lambda (order) (keyword order branch ...)) '(-1 0 1)))))
(check (branches if3 'less 'same 'more) '(less same more))
(check (branches if=? 1 0) '(0 1 0))
(check (branches if<? 1 0) '(1 0 0))
(check (branches if>? 1 0) '(0 0 1))
(check (branches if<=? 1 0) '(1 1 0))
(check (branches if>=? 1 0) '(0 1 1))
(check (branches if-not=? 1 0) '(1 0 1))
(check (events (branches if<? (note! 'taken))) '(taken))

;;; Relations
(define (truths relation) (map (lambda (x) (relation x 2)) '(1 2 3)))
(check (map truths (list =? <? >? <=? >=? not=?))
       '((#f #t #f) (#t #f #f) (#f #f #t) (#t #t #f) (#f #t #t) (#t #f #t)))
(check (list (<? backwards 1 2) ((>? backwards) 1 2) ((=?) 'a 'a)) '(#f #t #t))

(define (between relation from to) (filter (lambda (x) (relation from x to)) '(0 1 2 3 4)))
(check (map (lambda (relation) (between relation 1 3)) (list </<? </<=? <=/<? <=/<=?))
       '((2) (2 3) (1 2) (1 2 3)))
(check (map (lambda (relation) (between relation 3 1)) (list >/>? >/>=? >=/>? >=/>=?))
       '((2) (1 2) (2 3) (1 2 3)))
(check (list (</<? backwards 3 2 1) ((</<? backwards) 1 2 3) ((</<?) 1 2 3)) '(#t #f #t))

(define (chains chain?)
  (map (lambda (items) (apply chain? real-compare items)) '(() (1 1) (1 2 3) (1 2 2) (3 2 1))))
(check (chains chain=?) '(#t #t #f #f #f))
(check (chains chain<?) '(#t #f #t #f #f))
(check (chains chain>?) '(#t #f #f #f #t))
(check (chains chain<=?) '(#t #t #t #t #f))
(check (chains chain>=?) '(#t #t #f #f #t))
(check (chains pairwise-not=?) '(#t #f #t #f #t))
(check (pairwise-not=? real-compare 1 2 3 1.0) #f)
(check (min-compare real-compare 2 1.0 1) 1.0)
(check (max-compare real-compare 1 2.0 2) 2.0)
(check (map (lambda (k) (kth-largest real-compare k 3 1.0 2 1)) '(0 1 2 -1 4)) '(1.0 1 2 3 1.0))

;;; Constructors
(check-ordered (compare-by< <) 1 2)
(check-ordered (compare-by> >) 1 2)
(check-ordered (compare-by<= <=) 1 2)
(check-ordered (compare-by>= >=) 1 2)
(check-ordered (compare-by=/< = <) 1 2)
(check-ordered (compare-by=/> = >) 1 2)
(check (list (compare-by< < 1 2) (compare-by=/> = > 2 1)) '(-1 1))
(check-ordered (debug-compare real-compare) 1 2)
(check-blames ((debug-compare (lambda (x y) 1)) 1 2) 'debug-compare)
(check-blames ((debug-compare (lambda (x y) (if (= x y) 0 1))) 1 2) 'debug-compare)
(check-blames (let ((compare (debug-compare (lambda (x y) (mod0 (- x y) 3)))))
                (compare 0 1)
                (compare 1 2))
              'debug-compare)

;;; Errors
(check-blames (boolean-compare #t 0) 'boolean-compare)
(check-blames (integer-compare 1/2 1) 'integer-compare)
(check-blames (symbol-compare "a" 'a) 'symbol-compare)
(check-blames (vector-compare '(1) '#(1)) 'vector-compare)
(check-blames (list-compare '() 5) 'list-compare)
(check-blames (list-compare-as-vector '(1 . 2) '(1)) 'list-compare-as-vector)
(check-blames (default-compare car cdr) 'default-compare)
(check-blames (if3 2 'a 'b 'c) 'if3)
(check-blames (if<? 0.0 'a) 'if<?)
(check-blames (<? < 1 2) '<?)
(check-blames (<=? 1 2 3) '<=?)
(check-blames (chain<? real-compare 'a) 'real-compare)
(check-blames (chain<? real-compare 2 1 'a) 'real-compare)
(check-blames (kth-largest real-compare 'k 1) 'kth-largest)
(check-blames (compare-by< 'less) 'compare-by<)

;;; Circular lists
(check (default-compare (ring 1 2) (ring 1 2 1 2)) 0)
(check (default-compare (ring 1 2) (ring 1 2 3)) -1)
(check-blames (list-compare-as-vector (ring 1) '(1)) 'list-compare-as-vector)

(check-report)
