;;; Nausicaa's (comparisons), where it differs from SRFI 67. The rest are the same bindings.
(import (rnrs) (comparisons) (check)
        (only (srfi :67) boolean-compare char-compare char-compare-ci string-compare
              string-compare-ci symbol-compare integer-compare rational-compare real-compare
              pair-compare-car pair-compare-cdr refine-compare select-compare cond-compare
              if3 if=? if<? if>? if<=? if>=? if-not=? chain=? chain<? chain>? chain<=? chain>=?
              pairwise-not=? min-compare max-compare kth-largest compare-by< compare-by>
              compare-by<= compare-by>= compare-by=/< compare-by=/> debug-compare))

;; By real part, these would be in the opposite order.
(define small 3+i)
(define medium 2+4i)
(define large 1+9i)

(check (list (complex-compare small large) (complex-compare -3 2) (complex-compare 3+4i 5))
       '(-1 1 0))
(check (list (number-compare small large) (number-compare -3 2) (number-compare -3 +2i))
       '(-1 -1 1))
(check (map (lambda (compare) (nan? (compare +nan.0 1)))
            (list real-compare complex-compare number-compare))
       '(#t #t #t))
(check-blames (rational-compare +nan.0 1) 'rational-compare)
(check-blames (<? +nan.0 1) '<?)
(check-blames (complex-compare 1 'i) 'complex-compare)

(check (map (lambda (compare) (compare (list small) (list large)))
            (list default-compare pair-compare list-compare list-compare-as-vector))
       '(-1 -1 -1 -1))
(check (map (lambda (compare) (compare (vector small) (vector large)))
            (list default-compare vector-compare vector-compare-as-list))
       '(-1 -1 -1))
(check (map (lambda (relation) (relation small large)) (list =? <? >? <=? >=? not=?))
       '(#f #t #f #t #f #t))
(check (map (lambda (relation) (relation small medium large))
            (list </<? </<=? <=/<? <=/<=? >/>? >/>=? >=/>? >=/>=?))
       '(#t #t #t #t #f #f #f #f))

(check-report)
