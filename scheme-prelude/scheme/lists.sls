;;; Nausicaa: the list library.
(library (lists)
  (export alist-cons alist-copy alist-delete alist-delete! and-fold-left* and-fold-right*
          and-null? and/or-null? any any* append! append-map append-map! append-reverse
          append-reverse! assoc* break break! car+cdr circular-list circular-list->list!
          circular-list-copy circular-list-length circular-list= circular-list?
          circular-list?/or-null concatenate concatenate! count delete delete! delete-duplicates
          delete-duplicates! dotted-list? dotted-list?/or-null drop-left drop-right drop-right!
          drop-while eighth every every* fifth filter! filter-map filter-map* find-tail first fold
          fold* fold-left* fold-left/pred fold-right* for-each* fourth iota last last-pair length+
          list->circular-list! list-copy list-index list-index* list-tabulate
          list-tabulate/reverse list=? lset-adjoin lset-diff+intersection lset-diff+intersection!
          lset-difference lset-difference! lset-intersection lset-intersection! lset-union
          lset-union! lset-xor lset-xor! lset<=? lset=? make-list map! map* map*! map-in-order*
          member* ninth not-pair? or-null? pair-fold pair-fold* pair-for-each pair-for-each*
          partition! position reduce reduce* remove* remove*! reverse! second seventh sixth
          sorted-list-insert sorted-list-insert/uniq span span! split-at split-at! take-left
          take-left! take-right take-while take-while! tenth third tree-copy unfold unfold-right
          union-of-sorted-lists union-of-sorted-lists/uniq unzip1 unzip2 unzip3 unzip4 unzip5
          xcons zip zip*)
  (import (only (scm2rs primitives) list-copy make-list)
          (except (scm2rs lists structure) dotted-list?)
          (except (scm2rs lists folds) filter-map map! pair-for-each zip)
          (except (scm2rs lists searches) any every list-index) (scm2rs lists sets)
          (scm2rs lists renamed) (scm2rs lists additions)))
