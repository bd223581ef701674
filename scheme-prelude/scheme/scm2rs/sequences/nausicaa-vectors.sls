;;; The operations of Nausicaa's (vectors) and (vectors low) that strings lack or do differently.
(library (scm2rs sequences nausicaa-vectors)
  (export vector-null? subvector vector-tabulate vector-concatenate-reverse
          %vector-concatenate-reverse vector-unfold vector-unfold-right vector-fold-left/pred
          vector-fold-left vector-fold-left/stx vector-fold-right vector-fold-right/stx
          vector-fold-left* vector-fold-left*/stx vector-fold-right* vector-fold-right*/stx
          vector-fold-left/with-index vector-fold-right/with-index vector-fold-left*/with-index
          vector-fold-right*/with-index vector-and-fold-left vector-and-fold-left/stx
          vector-and-fold-right vector-and-fold-right/stx vector-and-fold-left*
          vector-and-fold-left*/stx vector-and-fold-right* vector-and-fold-right*/stx
          vector-or-fold-left vector-or-fold-left/stx vector-or-fold-right
          vector-or-fold-right/stx vector-or-fold-left* vector-or-fold-left*/stx
          vector-or-fold-right* vector-or-fold-right*/stx vector-map/stx vector-map*
          vector-map*/stx vector-map/with-index vector-map*/with-index vector-map! vector-map!/stx
          vector-map*! vector-map*!/stx vector-map!/with-index vector-map*!/with-index
          vector-for-each/stx vector-for-each* vector-for-each*/stx vector-for-each*/with-index
          subvector* %subvector-fold-left subvector-fold-left %subvector-map/with-index
          subvector-map/with-index %subvector-map!/with-index subvector-map!/with-index
          %subvector-for-each/with-index subvector-for-each/with-index %vector-binary-search
          vector-binary-search %vector-compare vector-compare %vector= vector= %vector<> vector<>
          %vector< vector< %vector> vector> %vector<= vector<= %vector>= vector>=)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences arguments) (scm2rs sequences slices)
          (scm2rs sequences loops) (scm2rs sequences building) (scm2rs sequences selecting)
          (scm2rs sequences comparing) (scm2rs sequences views))

  (define-procedures who
    ((vector-null? object) (and (vector? object) (eq? (vector-length object) 0)))
    ((subvector items start past) (copy-slice (checked-slice who 'vector items start past)))
    ((vector-tabulate produce size) (tabulate who 'vector produce size))
    ((vector-concatenate-reverse parts (final '#()) (end (checked-length who 'vector final)))
     (concatenate-reverse who 'vector parts final end))
    ((%vector-concatenate-reverse parts final end)
     (concatenate-reverse who 'vector parts final end))
    ((vector-unfold stop? seed->item next seed (base '#()) (make-final (no-final 'vector)))
     (unfold-rightwards who 'vector stop? seed->item next seed base make-final))
    ((vector-unfold-right stop? seed->item next seed (base '#()) (make-final (no-final 'vector)))
     (unfold-leftwards who 'vector stop? seed->item next seed base make-final))
    ((vector-fold-left/pred related? first items)
     (check-procedure who related?)
     (fold-over and-fold-up state+elements
                (lambda (previous element) (and (related? previous element) element))
                first (whole-slice who 'vector items))))

  (define-folds vector
    (vector-fold-left fold-up state+elements same-length vector-fold-left/stx)
    (vector-fold-right fold-down elements+state same-length vector-fold-right/stx)
    (vector-fold-left* fold-up state+elements shorter-length vector-fold-left*/stx)
    (vector-fold-right* fold-down elements+state shorter-length vector-fold-right*/stx)
    (vector-fold-left/with-index fold-up index+state+elements same-length)
    (vector-fold-right/with-index fold-down index+elements+state same-length)
    (vector-fold-left*/with-index fold-up index+state+elements shorter-length)
    (vector-fold-right*/with-index fold-down index+elements+state shorter-length)
    (vector-and-fold-left and-fold-up state+elements same-length vector-and-fold-left/stx)
    (vector-and-fold-right and-fold-down elements+state same-length vector-and-fold-right/stx)
    (vector-and-fold-left* and-fold-up state+elements shorter-length vector-and-fold-left*/stx)
    (vector-and-fold-right* and-fold-down elements+state shorter-length vector-and-fold-right*/stx)
    (vector-or-fold-left or-fold-up state+elements same-length vector-or-fold-left/stx)
    (vector-or-fold-right or-fold-down elements+state same-length vector-or-fold-right/stx)
    (vector-or-fold-left* or-fold-up state+elements shorter-length vector-or-fold-left*/stx)
    (vector-or-fold-right* or-fold-down elements+state shorter-length vector-or-fold-right*/stx))

  (define-traversals vector
    (#f map-indices elements same-length vector-map/stx)
    (vector-map* map-indices elements shorter-length vector-map*/stx)
    (vector-map/with-index map-indices index+elements same-length)
    (vector-map*/with-index map-indices index+elements shorter-length)
    (vector-map! store-indices! elements same-length vector-map!/stx)
    (vector-map*! store-indices! elements shorter-length vector-map*!/stx)
    (vector-map!/with-index store-indices! index+elements same-length)
    (vector-map*!/with-index store-indices! index+elements shorter-length)
    (#f visit-indices elements same-length vector-for-each/stx)
    (vector-for-each* visit-indices elements shorter-length vector-for-each*/stx)
    (vector-for-each*/with-index visit-indices index+elements shorter-length))

  (define-view-macros vector
    ((subvector* (view slice)) (copy-slice slice)))

  (define-vector-operations
    ((%subvector-fold-left subvector-fold-left)
     (combine state (view slice)) (fold-over fold-up state+elements combine state slice))
    ((%subvector-map/with-index subvector-map/with-index)
     (convert (view slice)) (over map-indices index+elements convert slice))
    ((%subvector-map!/with-index subvector-map!/with-index)
     (convert (view slice)) (over store-indices! index+elements convert slice))
    ((%subvector-for-each/with-index subvector-for-each/with-index)
     (action (view slice)) (over visit-indices index+elements action slice))
    ((%vector-binary-search vector-binary-search)
     (value compare (view slice)) ((view slice) value compare) (binary-search slice value compare))

    ((%vector-compare vector-compare)
     (same? less? (view left) (view right) if-less if-same if-greater)
     (compare-slices same? less? left right if-less if-same if-greater))
    ((%vector= vector=) (same? (view left) (view right)) (same-slices? same? left right))
    ((%vector<> vector<>) (same? (view left) (view right)) (not (same-slices? same? left right)))
    ((%vector< vector<)
     (same? less? (view left) (view right)) (< (slice-order same? less? left right) 0))
    ((%vector> vector>)
     (same? less? (view left) (view right)) (> (slice-order same? less? left right) 0))
    ((%vector<= vector<=)
     (same? less? (view left) (view right)) (<= (slice-order same? less? left right) 0))
    ((%vector>= vector>=)
     (same? less? (view left) (view right)) (>= (slice-order same? less? left right) 0))))
