;;; Nausicaa's vectors, as procedures that take a start and a past index.
(library (vectors low)
  (export %vector-concatenate-reverse %vector-every %vector-any %vector-compare %vector= %vector<>
          %vector< %vector<= %vector> %vector>= %subvector-fold-left %subvector-fold-right
          %subvector-map %subvector-map/with-index %subvector-map! %subvector-map!/with-index
          %subvector-for-each %subvector-for-each/with-index %subvector-for-each-index
          %vector-copy %vector-reverse-copy %vector-copy! %vector-reverse-copy! %vector-take
          %vector-take-right %vector-drop %vector-drop-right %vector-pad %vector-pad-right
          %vector-trim %vector-trim-right %vector-trim-both %vector-prefix-length
          %vector-suffix-length %vector-prefix? %vector-suffix? %vector-index %vector-index-right
          %vector-skip %vector-skip-right %vector-count %vector-contains %vector-binary-search
          %vector-filter %vector-delete %vector->list* %reverse-vector->list %xsubvector
          %vector-fill*! %vector-replace %vector-reverse %vector-reverse! %vector-xcopy!
          (rename (%vector-xcopy! xvector-xcopy!)))
  (import (scm2rs sequences nausicaa) (scm2rs sequences nausicaa-vectors)))
