;;; The operations of Nausicaa's (strings) and (strings low) that vectors lack or do differently.
(library (scm2rs sequences nausicaa-strings)
  (export string-null? string-swap! %string-join %string-concatenate-reverse string-map
          string-map! string-map*! string-for-each* string-fold-left string-fold-right
          string-fold-left* string-fold-right* substring* string-fold string-titlecase*
          string-upcase* string-downcase* string-upcase*! string-downcase*! %string-titlecase*!
          string-titlecase*! %substring-fold-left substring-fold-left %string-tokenize
          string-tokenize %string-tokenise string-tokenise %string-compare string-compare
          %string-compare-ci string-compare-ci %string= string= %string<> string<> %string<
          string< %string> string> %string<= string<= %string>= string>= %string-ci= string-ci=
          %string-ci<> string-ci<> %string-ci< string-ci< %string-ci> string-ci> %string-ci<=
          string-ci<= %string-ci>= string-ci>= %string-prefix-length-ci string-prefix-length-ci
          %string-suffix-length-ci string-suffix-length-ci %string-prefix-ci? string-prefix-ci?
          %string-suffix-ci? string-suffix-ci? %string-contains-ci string-contains-ci)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences arguments) (scm2rs sequences slices)
          (scm2rs sequences loops) (scm2rs sequences building) (scm2rs sequences comparing)
          (scm2rs sequences text) (scm2rs sequences views)
          (only (scm2rs sequences nausicaa) strict-suffix?))

  (define-procedures who
    ((string-null? object) (equal? object ""))
    ((string-swap! text left right) (swap-items! who 'string text left right))
    ((%string-join texts delimiter grammar) (join who texts delimiter grammar))
    ((%string-concatenate-reverse texts final end)
     (concatenate-reverse who 'string texts final end)))

  (define-traversals string
    (string-map map-indices index+elements same-length)
    (string-map! store-indices! index+elements same-length)
    (string-map*! store-indices! index+elements shorter-length)
    (string-for-each* visit-indices index+elements shorter-length))

  (define-folds string
    (string-fold-left fold-up index+state+elements same-length)
    (string-fold-right fold-down index+state+elements same-length)
    (string-fold-left* fold-up index+state+elements shorter-length)
    (string-fold-right* fold-down index+state+elements shorter-length))

  (define-view-macros string
    ((substring* (view slice)) (copy-slice slice))
    ((string-fold combine state (view slice))
     (fold-over fold-up elements+state combine state slice))
    ((string-titlecase* (view slice)) (recased titlecase! slice))
    ((string-upcase* (view slice)) (recased upcase! slice))
    ((string-downcase* (view slice)) (recased downcase! slice))
    ((string-upcase*! (view slice)) (upcase! slice))
    ((string-downcase*! (view slice)) (downcase! slice)))

  (define-string-operations
    ((%string-titlecase*! string-titlecase*!) ((view slice)) (titlecase! slice))
    ((%substring-fold-left substring-fold-left)
     (combine state (view slice)) (fold-over fold-up elements+state combine state slice))
    ((%string-tokenize string-tokenize)
     (criterion (view slice)) ((view slice) criterion) (tokenize criterion slice))
    ((%string-tokenise string-tokenise)
     (criterion (view slice)) ((view slice) criterion) (tokenize criterion slice))

    ((%string-compare string-compare)
     ((view left) (view right) if-less if-same if-greater)
     (compare-slices eq? char<? left right if-less if-same if-greater))
    ((%string-compare-ci string-compare-ci)
     ((view left) (view right) if-less if-same if-greater)
     (compare-slices same-letter? earlier-letter? left right if-less if-same if-greater))
    ((%string= string=) ((view left) (view right)) (same-slices? eq? left right))
    ((%string<> string<>) ((view left) (view right)) (not (same-slices? eq? left right)))
    ((%string< string<) ((view left) (view right)) (< (text-order left right) 0))
    ((%string> string>) ((view left) (view right)) (> (text-order left right) 0))
    ((%string<= string<=) ((view left) (view right)) (<= (text-order left right) 0))
    ((%string>= string>=) ((view left) (view right)) (>= (text-order left right) 0))
    ((%string-ci= string-ci=) ((view left) (view right)) (same-slices? same-letter? left right))
    ((%string-ci<> string-ci<>)
     ((view left) (view right)) (not (same-slices? same-letter? left right)))
    ((%string-ci< string-ci<) ((view left) (view right)) (< (text-order-ci left right) 0))
    ((%string-ci> string-ci>) ((view left) (view right)) (> (text-order-ci left right) 0))
    ((%string-ci<= string-ci<=) ((view left) (view right)) (<= (text-order-ci left right) 0))
    ((%string-ci>= string-ci>=) ((view left) (view right)) (>= (text-order-ci left right) 0))

    ((%string-prefix-length-ci string-prefix-length-ci)
     ((view left) (view right)) (prefix-length same-letter? left right))
    ((%string-suffix-length-ci string-suffix-length-ci)
     ((view left) (view right)) (suffix-length same-letter? left right))
    ((%string-prefix-ci? string-prefix-ci?)
     ((view left) (view right)) (prefix? same-letter? left right))
    ((%string-suffix-ci? string-suffix-ci?)
     ((view left) (view right)) (strict-suffix? same-letter? left right))
    ((%string-contains-ci string-contains-ci)
     ((view slice) (view pattern)) (search-slice same-letter? slice pattern))))
