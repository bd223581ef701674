;;; Nausicaa's vectors, mostly macros that take views.
(library (vectors)
  (export vector-concatenate vector-concatenate-reverse vector-append vector-tabulate vector-null?
          vector-every vector-any vector-compare vector= vector<> vector< vector<= vector>
          vector>= vector-fold-left vector-fold-right vector-fold-left/stx vector-fold-right/stx
          vector-fold-left* vector-fold-right* vector-fold-left*/stx vector-fold-right*/stx
          vector-fold-left/with-index vector-fold-left*/with-index vector-fold-right/with-index
          vector-fold-right*/with-index vector-and-fold-left vector-and-fold-left*
          vector-and-fold-right vector-and-fold-right* vector-and-fold-left/stx
          vector-and-fold-left*/stx vector-and-fold-right/stx vector-and-fold-right*/stx
          vector-or-fold-left vector-or-fold-left* vector-or-fold-right vector-or-fold-right*
          vector-or-fold-left/stx vector-or-fold-left*/stx vector-or-fold-right/stx
          vector-or-fold-right*/stx vector-fold-left/pred subvector-fold-left subvector-fold-right
          vector-unfold vector-unfold-right vector-map* vector-map/with-index
          vector-map*/with-index vector-map! vector-map*! vector-map!/with-index
          vector-map*!/with-index vector-for-each* vector-for-each*/with-index subvector-map
          subvector-map/with-index subvector-map! subvector-map!/with-index subvector-for-each
          subvector-for-each/with-index subvector-for-each-index vector-map/stx vector-map*/stx
          vector-map!/stx vector-map*!/stx vector-for-each/stx vector-for-each*/stx subvector
          subvector* vector-copy vector-reverse-copy vector-copy! vector-reverse-copy! vector-take
          vector-take-right vector-drop vector-drop-right vector-pad vector-pad-right vector-trim
          vector-trim-right vector-trim-both vector-prefix-length vector-suffix-length
          vector-prefix? vector-suffix? vector-index vector-index-right vector-skip
          vector-skip-right vector-count vector-contains vector-binary-search vector-filter
          vector-delete vector->list* reverse-vector->list reverse-list->vector xsubvector
          vector-xcopy! vector-swap! vector-fill*! vector-replace vector-reverse vector-reverse!)
  (import (only (scm2rs primitives) vector-append) (scm2rs sequences building)
          (scm2rs sequences nausicaa) (scm2rs sequences nausicaa-vectors)))
