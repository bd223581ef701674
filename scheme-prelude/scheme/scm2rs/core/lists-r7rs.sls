;;; The list procedures of R7RS that differ from their R6RS namesakes: `map` and `for-each` stop at
;;; the shortest list, and `member` and `assoc` take an equivalence.
(library (scm2rs core lists-r7rs)
  (export (rename (map r7rs:map) (for-each r7rs:for-each) (member r7rs:member) (assoc r7rs:assoc)))
  (import (scm2rs syntax)
          (rename (scm2rs primitives) (member member/equal) (assoc assoc/equal))
          (scm2rs core traversal)
          (scm2rs core mapping)
          (only (scm2rs core lists) find-tail-for find-entry-for))

  (define map (map-lambda 'map walk-shortest %shortest-length))

  (define for-each (for-each-lambda 'for-each walk-shortest %shortest-length))

  (define member
    (case-lambda
      ((wanted items) (member/equal wanted items))
      ((wanted items same?)
       (check-procedure 'member same?)
       (find-tail-for 'member (item items) (same? wanted item)))))

  (define assoc
    (case-lambda
      ((wanted entries) (assoc/equal wanted entries))
      ((wanted entries same?)
       (check-procedure 'assoc same?)
       (find-entry-for 'assoc (key entries) (same? wanted key))))))
