;;; Nausicaa: comparison functions. It is SRFI 67 with complex numbers ordered by magnitude.
(library (comparisons)
  (export boolean-compare char-compare char-compare-ci string-compare string-compare-ci
          symbol-compare integer-compare rational-compare real-compare complex-compare
          number-compare vector-compare vector-compare-as-list list-compare list-compare-as-vector
          pair-compare-car pair-compare-cdr pair-compare default-compare refine-compare
          select-compare cond-compare if3 if=? if<? if>? if<=? if>=? if-not=? =? <? >? <=? >=?
          not=? </<? </<=? <=/<? <=/<=? >/>? >/>=? >=/>? >=/>=? chain=? chain<? chain>? chain<=?
          chain>=? pairwise-not=? min-compare max-compare kth-largest compare-by< compare-by>
          compare-by<= compare-by>= compare-by=/< compare-by=/> debug-compare)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs compare syntax) (scm2rs compare structures)
          (scm2rs compare relations) (scm2rs compare defaults)
          (except (scm2rs compare atoms) complex-compare number-compare))

  (define-typed-compare (complex-compare x y) complex? "a number"
    (real-order (magnitude x) (magnitude y)))

  (define-typed-compare (number-compare x y) number? "a number"
    (if (and (real? x) (real? y)) (real-order x y) (complex-compare x y)))

  (define-defaulting-procedures number-compare))
