;;; What acceptance-lists.sps leaves out: the end of the chapter, (lists low), and wrong arguments.
(import (nausicaa) (rnrs mutable-pairs) (lists) (lists stx) (lists low) (check) (events))

(define (car<? a b) (< (car a) (car b)))
(define (car>? a b) (> (car a) (car b)))
(define ring (circular-list 1 2))

;;; Macros

(check (list (take-left/stx '(1 2 3) 2) (take/stx '(1 2 3) 1)) '((1 2) (1)))
(check (list (drop-left/stx '(1 2 3) 2) (drop/stx '(1 2 3) 1)) '((3) (2 3)))
(check (list (take-left!/stx (list 1 2 3) 2) (take!/stx (list 1 2 3) 1)) '((1 2) (1)))
(check (reverse!/stx (list 1 2)) '(2 1))
(check (events (map-in-order/stx note! '(1 2 3))) '(1 2 3))
(check (and-fold-right*/stx list 'z '(1 2) '(a b c)) '(1 a (2 b z)))

;;; Where the original library departs from its manual, or the manual is silent

(check (and-fold-left* list 'z '(1 2 3) '(a b)) '((z 1 a) 2 b))
(check (list (and-fold-left* list #f '(1)) (and-fold-right* list #f '(1))) '((#f 1) (1 #f)))
(check (every < '(1) '()) #t)
(check (list-index < '(3 1 4 1) '(2 7)) 1)
(check (position "b" (list "a" (string #\b))) 1)

;;; Sorted lists

(check (map (lambda (n) (sorted-list-insert n '(2 4) >)) '(1 3 5)) '((1 2 4) (2 3 4) (2 4 5)))
(check (sorted-list-insert '(1 new) '((1 old)) car>?) '((1 new) (1 old)))
(check (map (lambda (n) (sorted-list-insert/uniq n '(2 4) < >)) '(1 3 5))
       '((1 2 4) (2 3 4) (2 4 5)))
(check (let ((items (list 2 4))) (eq? items (sorted-list-insert/uniq 4 items < >))) #t)
(check (union-of-sorted-lists '((1 a) (1 b) (4 c)) '((0 d) (1 e) (5 f)) car<? car>?)
       '((0 d) (1 a) (1 b) (1 e) (4 c) (5 f)))
(check (union-of-sorted-lists/uniq '((1 a) (1 b) (4 c)) '((0 d) (1 e) (1 f)) car<? car>?)
       '((0 d) (1 a) (1 b) (4 c)))

;;; Association lists

(define entries '(("a" . 1) ("b" . 2)))
(check (list (assoc* "b" entries) (assoc* "c" entries) (assoc* "a" entries string<?))
       '(("b" . 2) #f ("b" . 2)))
(check (alist-cons 'k 'v '()) '((k . v)))
(check (alist-delete "A" entries string-ci=?) '(("b" . 2)))
(check (alist-delete! "b" (alist-copy entries)) '(("a" . 1)))

;;; Circular lists

(check (take-left (circular-list/stx 1 2) 3) '(1 2 1))
(check (take-left (list->circular-list! (list 1 2)) 3) '(1 2 1))
(check (list->circular-list!/stx '()) '())
(check (circular-list->list! (cdr (circular-list 1 2 3))) '(2 3 1))
(check (circular-list->list!/stx '()) '())
(check (let ((copy (circular-list-copy ring)))
         (list (eq? copy ring) (eq? copy (cddr copy)) (take-left copy 2)))
       '(#f #t (1 2)))
(check (circular-list-copy/stx '()) '())
(check (map (lambda (n) (circular-list-length (apply circular-list (iota n)))) '(1 2 3 8))
       '(1 2 3 8))
(check (circular-list-length/stx '()) 0)
(check (list (circular-list= =) (circular-list= = '() '()) (circular-list= = ring '())
             (circular-list= = ring (circular-list 1.0 2.0) ring)
             (circular-list= = ring (circular-list 1 2 1 2))
             (circular-list=/stx = ring (cdr ring)))
       '(#t #t #f #t #f #f))

;;; Sets. The operations that keep their names are those of SRFI 1.

(check (list (lset<=? eq?) (lset<=? eq? '() '(a) '(b a)) (lset<=? eq? '(a) '(b))) '(#t #t #f))
(check (list (lset=? eq? '(a b) '(b b a)) (lset=? eq? '(a) '(a b))) '(#t #f))
(check (events (lset=? (lambda (a b) (note! (list a b))) '(left) '(right)))
       '((left right) (left right)))
(check (lset-adjoin eq? '(a) 'a 'b) '(b a))
(check (list (lset-union eq? '(a) '(b)) (lset-union! eq? (list 'a) (list 'a))) '((b a) (a)))
(check (list (lset-intersection eq? '(a b) '(b)) (lset-intersection! eq? (list 'a) '())) '((b) ()))
(check (list (lset-difference eq? '(a b) '(b)) (lset-difference! eq? (list 'a) '())) '((a) (a)))
(check (list (lset-xor eq? '(a b c) '(a x y)) (lset-xor! eq? (list 'a) '())) '((c b x y) (a)))
(check-values (lset-diff+intersection eq? '(a b) '(b)) '(a) '(b))
(check-values (lset-diff+intersection! eq? (list 'a)) '(a) '())

;;; (lists low)

(define going '((1 2) (a b)))
(define ended '(() ()))
(define uneven '((1) ()))

(check-values (%and/or-null? '() '(1)) #f #t)
(check-values (%and/or-eq? going going) #t #t)
(check-values (%and/or-eq? going (list (car going) '(x))) #f #t)
(check-values (%and/or-eq? going '((x))) #f #f)
(check (list (%cars going) (%cars ended) (%cars* going) (%cars* uneven)) '((1 a) () (1 a) ()))
(check (list (%cdrs going) (%cdrs ended 'me) (%cdrs* uneven)) '(((2) (b)) () ()))
(check-values (%cars/cdrs going) '(1 a) '((2) (b)))
(check-values (%cars/cdrs* uneven) '() '())
(check-values (%cars+cdrs*/no-test going) '(1 a) '((2) (b)))
(check (list (%cars+knil going 'z) (%cars+knil ended 'z) (%cars+knil* uneven 'z)) '((1 a z) () ()))
(check (list (%knil+cars going 'z) (%knil+cars* going 'z) (%knil+cars* uneven 'z))
       '((z 1 a) (z 1 a) ()))
(check-values (%cars+knil/cdrs going 'z) '(1 a z) '((2) (b)))
(check-values (%cars+knil/cdrs* uneven 'z) '() '())
(check-values (%knil+cars/cdrs ended 'z) '() '())
(check-values (%knil+cars/cdrs* going 'z) '(z 1 a) '((2) (b)))
(check-blames (%cars uneven 'me) 'me)
(check-blames (%knil+cars/cdrs uneven 'z 'me) 'me)
(check-raises (%cdrs uneven) assertion-violation?)

(check (%queue-list-ref (enqueue! (%enqueue! (%make-queue 1) 2) 3)) '(1 2 3))
(check (%queue-list-ref (enqueue! (%list->queue '()) 1)) '(1))
(check (%queue-last-pair-ref (%list->queue (list 1 2))) '(2))
(check (let ((queue (%list->queue (list 1 2))))
         (%queue-last-pair-set! queue (%queue-list-ref queue))
         (%queue-list-ref (enqueue! queue 3)))
       '(1 3))

;;; Wrong arguments

(define own-element (list 1 2))
(set-car! (cdr own-element) own-element)

(check-each-blamed
 (zip '(1) '(1 2)) (map! + (list 1) '(1 2)) (filter-map + '(1) '()) (pair-for-each list '(1) '())
 (any > '(1) '(1 2)) (every = '(1) '(1 2)) (list-index > '(1) '(1 2)) (map*! + (list 1 2) '(1))
 (tree-copy ring) (tree-copy own-element) (list-tabulate/reverse -1 -) (take-left '(1) 2)
 (drop-left '(1) 2) (take-left! (list 1) 2) (list=? eq? 1) (zip* ring) (fold* + 0 1)
 (fold-left* 1 0 '()) (fold-right* + 0 1) (and-fold-left* + 0 1) (and-fold-right* + 0 1)
 (fold-left/pred 1 0 '()) (pair-fold* + 0 1) (reduce* + 0 1) (map* - 1) (for-each* - 1)
 (remove* 1 '()) (remove*! odd? 1) (any* odd? 1) (every* 1 '()) (position 1 2) (member* 1 2)
 (assoc* 1 '(2)) (lset<=? 1) (lset=? eq? 1) (sorted-list-insert 1 2 >)
 (sorted-list-insert/uniq 1 '() 2 >) (union-of-sorted-lists ring '() < >)
 (union-of-sorted-lists/uniq '() '() < 1) (list->circular-list! ring) (circular-list->list! '(1))
 (circular-list-copy '(1)) (circular-list-length (cons 0 ring)) (circular-list= = ring '(1)))

(check-report)
