;;; SRFI 1 with wrong arguments and with continuations that re-enter.
(import (scheme base) (srfi 1) (check))

(define ring (circular-list 1 2))

(check-each-blamed
 (iota -1) (iota 1.5) (iota (expt 2 60)) (iota 1 'a) (iota 1 0 'a) (list-tabulate 1 2)
 (null-list? 1) (list= 1) (list= eq? ring ring) (third '(1 2)) (car+cdr '())
 (take '(1) 2) (take ring (expt 2 60)) (take! (list 1) 2) (drop '(1) 2) (drop '(1) -1)
 (take-right '(1) 2) (take-right ring 1) (drop-right ring 1) (drop-right! (list 1) 2)
 (split-at '(1) 2) (split-at! (list 1) 2) (last '()) (last-pair ring) (length+ '(1 . 2))
 (append! ring '(1)) (concatenate '(1 (2))) (concatenate! ring) (reverse! ring)
 (append-reverse '(1 . 2) '()) (append-reverse! 1 '()) (zip ring ring) (zip 1) (unzip2 '((1)))
 (count 1 '()) (count odd? 1) (fold + 0 '(1 . 2)) (fold + 0 '(1 2) '(1 . 2)) (fold-right 1 0 '())
 (pair-fold cons 0 1) (pair-fold-right cons 0 1) (reduce + 0 ring) (reduce-right + 0 ring)
 (unfold 1 car cdr '()) (unfold null? car cdr '() 1) (unfold-right null? 1 cdr '())
 (map-in-order - 1) (map! + (list 1 2) '(1)) (map! - ring) (append-map - '(1 2))
 (append-map! 1 '()) (filter-map - 1) (pair-for-each car 1) (remove 1 '()) (remove! odd? 1)
 (filter! 1 '()) (partition! odd? ring) (find-tail zero? 1) (take-while odd? '(1 . 2))
 (take-while! 1 '()) (drop-while odd? 1) (span 1 '()) (span! 1 '()) (break odd? 1) (break! odd? 1)
 (any zero? '(1 . 2)) (every < '(1) 2) (list-index 1 '()) (delete 1 2) (delete! 1 '() 3)
 (delete-duplicates ring) (delete-duplicates! '() 1) (alist-copy 1) (alist-delete 1 '(2))
 (alist-delete! 1 2) (lset<= eq? 1) (lset= 1) (lset-adjoin eq? ring 1) (lset-union eq? '() 1)
 (lset-intersection eq? '() 1) (lset-difference! eq? 1) (lset-xor 1) (lset-diff+intersection eq? 1))

;; Calls `operation` with a stand-in for `values` that, the second time that the operation runs
;; from there, turns 2 into 20. Gives a copy of each of the two results.
(define (both-results operation)
  (let ((results '()) (again #f))
    (let ((result (operation (lambda (n) (if (eqv? n 2) (call/cc (lambda (k) (set! again k) n)) n))
                             (list 1 2 3))))
      (set! results (cons (list-copy result) results)))
    (if (null? (cdr results)) (again 20) (reverse results))))

(define (small? n) (< n 10))

(check (both-results map-in-order) '((1 2 3) (1 20 3)))
(check (both-results filter-map) '((1 2 3) (1 20 3)))
(check (both-results (lambda (f items) (map! (lambda (n) (- (f n))) items)))
       '((-1 -2 -3) (-1 -20 -3)))
(check (both-results (lambda (f items) (list-tabulate 4 f))) '((0 1 2 3) (0 1 20 3)))
(check (both-results (lambda (f items) (append-map! (lambda (n) (list (f n))) items)))
       '((1 2 3) (1 20 3)))
(check (both-results (lambda (f items) (unfold null? (lambda (rest) (f (car rest))) cdr items)))
       '((1 2 3) (1 20 3)))
(check (both-results (lambda (f items) (fold-right (lambda (a b tail) (cons (+ (f a) b) tail))
                                                   '() items items)))
       '((2 4 6) (2 22 6)))
(check (both-results (lambda (f items) (remove! (lambda (n) (= (f n) 2)) items))) '((1 3) (1 2 3)))
(check (both-results (lambda (f items) (take-while! (lambda (n) (not (= (f n) 2))) items)))
       '((1) (1 2 3)))
(check (both-results (lambda (f items) (filter! (lambda (n) (small? (f n))) items)))
       '((1 2 3) (1 3)))

;; Programs often rely on these reusing the pairs, though SRFI 1 only allows it.
(check (let ((items (list 1 2 3))) (map! - items) items) '(-1 -2 -3))
(check (let ((items (list 1 2 3))) (delete! 2 items) items) '(1 3))
(check (let ((items (list 1))) (append! items '(2)) items) '(1 2))

(check-report)
