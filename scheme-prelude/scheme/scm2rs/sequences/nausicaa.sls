;;; The operations that Nausicaa's (strings) and (vectors) have in common, under both sets of names.
(library (scm2rs sequences nausicaa)
  (export %string-every string-every %vector-every vector-every %string-any string-any %vector-any
          vector-any %substring-map substring-map %subvector-map subvector-map %substring-map!
          substring-map! %subvector-map! subvector-map! %substring-for-each substring-for-each
          %subvector-for-each subvector-for-each %substring-for-each-index
          substring-for-each-index %subvector-for-each-index subvector-for-each-index
          %substring-fold-right substring-fold-right %subvector-fold-right subvector-fold-right
          %string-copy* string-copy* %vector-copy vector-copy %string-reverse-copy*
          string-reverse-copy* %vector-reverse-copy vector-reverse-copy %string-copy*!
          string-copy*! %vector-copy! vector-copy! %string-reverse-copy*! string-reverse-copy*!
          %vector-reverse-copy! vector-reverse-copy! %string-take string-take %vector-take
          vector-take %string-take-right string-take-right %vector-take-right vector-take-right
          %string-drop string-drop %vector-drop vector-drop %string-drop-right string-drop-right
          %vector-drop-right vector-drop-right %string-pad string-pad %vector-pad vector-pad
          %string-pad-right string-pad-right %vector-pad-right vector-pad-right %string-trim
          string-trim %vector-trim vector-trim %string-trim-right string-trim-right
          %vector-trim-right vector-trim-right %string-trim-both string-trim-both
          %vector-trim-both vector-trim-both %string-prefix-length string-prefix-length
          %vector-prefix-length vector-prefix-length %string-suffix-length string-suffix-length
          %vector-suffix-length vector-suffix-length %string-prefix? string-prefix?
          %vector-prefix? vector-prefix? %string-suffix? string-suffix? %vector-suffix?
          vector-suffix? %string-contains string-contains %vector-contains vector-contains
          %string-index string-index %vector-index vector-index %string-index-right
          string-index-right %vector-index-right vector-index-right %string-skip string-skip
          %vector-skip vector-skip %string-skip-right string-skip-right %vector-skip-right
          vector-skip-right %string-count string-count %vector-count vector-count %string-filter
          string-filter %vector-filter vector-filter %string-delete string-delete %vector-delete
          vector-delete %string->list* string->list* %vector->list* vector->list*
          %reverse-string->list reverse-string->list %reverse-vector->list reverse-vector->list
          %xsubstring xsubstring %xsubvector xsubvector %string-xcopy! string-xcopy!
          %vector-xcopy! vector-xcopy! %string-fill*! string-fill*! %vector-fill*! vector-fill*!
          %string-replace string-replace %vector-replace vector-replace %string-reverse
          string-reverse %vector-reverse vector-reverse %string-reverse! string-reverse!
          %vector-reverse! vector-reverse! strict-suffix?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences slices) (scm2rs sequences loops)
          (scm2rs sequences building) (scm2rs sequences selecting) (scm2rs sequences comparing)
          (scm2rs sequences views))

  ;; Unlike the SRFIs, the manual has `every` false of an empty sequence, and denies that an empty
  ;; sequence is a suffix of all others.
  (define (every-of-some test slice)
    (and (fx<? 0 (slice-size slice)) (every-index test slice)))

  (define (strict-suffix? same? left right)
    (if (eq? (slice-size left) 0) (eq? (slice-size right) 0) (suffix? same? left right)))

  (define-sequence-operations
    ((%string-every string-every) (%vector-every vector-every)
     (criterion (view slice)) (matching every-of-some criterion slice))
    ((%string-any string-any) (%vector-any vector-any)
     (criterion (view slice)) (matching any-index criterion slice))

    ((%substring-map substring-map) (%subvector-map subvector-map)
     (convert (view slice)) (over map-indices elements convert slice))
    ((%substring-map! substring-map!) (%subvector-map! subvector-map!)
     (convert (view slice)) (over store-indices! elements convert slice))
    ((%substring-for-each substring-for-each) (%subvector-for-each subvector-for-each)
     (action (view slice)) (over visit-indices elements action slice))
    ((%substring-for-each-index substring-for-each-index)
     (%subvector-for-each-index subvector-for-each-index)
     (action (view slice)) (over visit-indices index-only action slice))
    ((%substring-fold-right substring-fold-right) (%subvector-fold-right subvector-fold-right)
     (combine state (view slice)) (fold-over fold-down elements+state combine state slice))

    ((%string-copy* string-copy*) (%vector-copy vector-copy) ((view slice)) (copy-slice slice))
    ((%string-reverse-copy* string-reverse-copy*) (%vector-reverse-copy vector-reverse-copy)
     ((view slice)) (reversed-copy slice))
    ((%string-copy*! string-copy*!) (%vector-copy! vector-copy!)
     ((tail target) (view source)) (copy-into! target source))
    ((%string-reverse-copy*! string-reverse-copy*!) (%vector-reverse-copy! vector-reverse-copy!)
     ((tail target) (view source)) (reverse-copy-into! target source))
    ((%string-take string-take) (%vector-take vector-take)
     (count (view slice)) ((view slice) count) (take-first slice count))
    ((%string-take-right string-take-right) (%vector-take-right vector-take-right)
     (count (view slice)) ((view slice) count) (take-last slice count))
    ((%string-drop string-drop) (%vector-drop vector-drop)
     (count (view slice)) ((view slice) count) (drop-first slice count))
    ((%string-drop-right string-drop-right) (%vector-drop-right vector-drop-right)
     (count (view slice)) ((view slice) count) (drop-last slice count))

    ((%string-pad string-pad) (%vector-pad vector-pad)
     (size fill (view slice)) ((view slice) size (optional fill (default-padding slice)))
     (pad-left slice size fill))
    ((%string-pad-right string-pad-right) (%vector-pad-right vector-pad-right)
     (size fill (view slice)) ((view slice) size (optional fill (default-padding slice)))
     (pad-right slice size fill))
    ((%string-trim string-trim) (%vector-trim vector-trim)
     (criterion (view slice)) ((view slice) criterion) (trim-left criterion slice))
    ((%string-trim-right string-trim-right) (%vector-trim-right vector-trim-right)
     (criterion (view slice)) ((view slice) criterion) (trim-right criterion slice))
    ((%string-trim-both string-trim-both) (%vector-trim-both vector-trim-both)
     (criterion (view slice)) ((view slice) criterion) (trim-both criterion slice))

    ((%string-prefix-length string-prefix-length) (%vector-prefix-length vector-prefix-length)
     ((view left) (view right)) (prefix-length equal? left right))
    ((%string-suffix-length string-suffix-length) (%vector-suffix-length vector-suffix-length)
     ((view left) (view right)) (suffix-length equal? left right))
    ((%string-prefix? string-prefix?) (%vector-prefix? vector-prefix?)
     ((view left) (view right)) (prefix? equal? left right))
    ((%string-suffix? string-suffix?) (%vector-suffix? vector-suffix?)
     ((view left) (view right)) (strict-suffix? equal? left right))
    ((%string-contains string-contains) (%vector-contains vector-contains)
     ((view slice) (view pattern)) (search-slice equal? slice pattern))

    ((%string-index string-index) (%vector-index vector-index)
     (criterion (view slice)) ((view slice) criterion) (matching first-hit criterion slice))
    ((%string-index-right string-index-right) (%vector-index-right vector-index-right)
     (criterion (view slice)) ((view slice) criterion) (matching last-hit criterion slice))
    ((%string-skip string-skip) (%vector-skip vector-skip)
     (criterion (view slice)) ((view slice) criterion) (matching first-miss criterion slice))
    ((%string-skip-right string-skip-right) (%vector-skip-right vector-skip-right)
     (criterion (view slice)) ((view slice) criterion) (matching last-miss criterion slice))
    ((%string-count string-count) (%vector-count vector-count)
     (criterion (view slice)) ((view slice) criterion) (matching count-indices criterion slice))
    ((%string-filter string-filter) (%vector-filter vector-filter)
     (criterion (view slice)) ((view slice) criterion) (keep-matches criterion slice))
    ((%string-delete string-delete) (%vector-delete vector-delete)
     (criterion (view slice)) ((view slice) criterion) (delete-matches criterion slice))

    ((%string->list* string->list*) (%vector->list* vector->list*)
     ((view slice)) (slice->list slice))
    ((%reverse-string->list reverse-string->list) (%reverse-vector->list reverse-vector->list)
     ((view slice)) (slice->reversed-list slice))

    ((%xsubstring xsubstring) (%xsubvector xsubvector)
     (from to (view slice)) ((view slice) from to) (replicate slice from to))
    ((%string-xcopy! string-xcopy!) (%vector-xcopy! vector-xcopy!)
     (from to (tail target) (view source)) ((tail target) (view source) from to)
     (replicate-into! target source from to))
    ((%string-fill*! string-fill*!) (%vector-fill*! vector-fill*!)
     (fill (view slice)) ((view slice) fill) (fill-slice! slice fill))
    ((%string-replace string-replace) (%vector-replace vector-replace)
     ((view slice) (view replacement)) (replace-slice slice replacement))
    ((%string-reverse string-reverse) (%vector-reverse vector-reverse)
     ((view slice)) (reversed-copy slice))
    ((%string-reverse! string-reverse!) (%vector-reverse! vector-reverse!)
     ((view slice)) (reverse-slice! slice))))
