;;; SRFI 43: the procedures that differ from SRFI 133, and that the others are the same bindings.
(import (except (rnrs) vector->list vector-fill! vector-map vector-for-each) (srfi :43)
        (prefix (srfi :133) newer:) (check))

(check (vector-copy '#(a b c)) '#(a b c))
(check (vector-copy '#(a b c) 1 2) '#(b))
(check (vector-copy '#(a b c) 2 5 'pad) '#(c pad pad))
(check (vector-fold list 's '#(a b)) '(1 (0 s a) b))
(check (vector-fold-right list 's '#(a b) '#(x y z)) '(0 (1 s b y) a x))
(check (vector-map list '#(a b) '#(1 2) '#(x y z)) '#((0 a 1 x) (1 b 2 y)))
(check (let ((v (vector 5 5))) (vector-map! + v) v) '#(5 6))
(check (let ((seen '())) (vector-for-each (lambda call (set! seen (cons call seen))) '#(a b)) seen)
       '((1 b) (0 a)))
(check (vector-count = '#(0 5 2)) 2)

(check (list make-vector vector vector-unfold vector-unfold-right vector-reverse-copy vector-append
             vector-concatenate vector? vector-empty? vector= vector-ref vector-length vector-index
             vector-index-right vector-skip vector-skip-right vector-binary-search vector-any
             vector-every vector-set! vector-swap! vector-fill! vector-reverse! vector-copy!
             vector-reverse-copy! vector->list reverse-vector->list list->vector
             reverse-list->vector)
       (list newer:make-vector newer:vector newer:vector-unfold newer:vector-unfold-right
             newer:vector-reverse-copy newer:vector-append newer:vector-concatenate newer:vector?
             newer:vector-empty? newer:vector= newer:vector-ref newer:vector-length
             newer:vector-index newer:vector-index-right newer:vector-skip newer:vector-skip-right
             newer:vector-binary-search newer:vector-any newer:vector-every newer:vector-set!
             newer:vector-swap! newer:vector-fill! newer:vector-reverse! newer:vector-copy!
             newer:vector-reverse-copy! newer:vector->list newer:reverse-vector->list
             newer:list->vector newer:reverse-list->vector))

(check-blames (vector-copy '#(a) 2 3) 'vector-copy)
(check-blames (vector-copy '#(a) 1 0) 'vector-copy)
(check-blames (vector-map + '(1)) 'vector-map)
(check-report)
