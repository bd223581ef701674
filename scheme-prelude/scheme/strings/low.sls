;;; Nausicaa's strings, as procedures that take a start and a past index.
(library (strings low)
  (export %string-concatenate-reverse %string-every %string-any %string-compare %string-compare-ci
          %string= %string-ci= %string<> %string-ci<> %string< %string-ci< %string<= %string-ci<=
          %string> %string-ci> %string>= %string-ci>= %substring-map %substring-map!
          %substring-for-each %substring-for-each-index %string-titlecase*! %substring-fold-left
          %substring-fold-right %string-copy* %string-reverse-copy* %string-copy*!
          %string-reverse-copy*! %string-take %string-take-right %string-drop %string-drop-right
          %string-pad %string-pad-right %string-trim %string-trim-right %string-trim-both
          %string-prefix-length %string-prefix-length-ci %string-suffix-length
          %string-suffix-length-ci %string-prefix? %string-prefix-ci? %string-suffix?
          %string-suffix-ci? %string-index %string-index-right %string-skip %string-skip-right
          %string-count %string-contains %string-contains-ci %string-filter %string-delete
          %string->list* %reverse-string->list %string-tokenize %string-tokenise %string-join
          %xsubstring %string-fill*! %string-replace %string-reverse %string-reverse!
          %string-xcopy!
          (rename (%string-xcopy! xstring-xcopy!)
                  (string-dictionary-compare %string-dictionary-compare)
                  (string-dictionary=? %string-dictionary=?)
                  (string-dictionary<>? %string-dictionary<>?)
                  (string-dictionary<? %string-dictionary<?)
                  (string-dictionary<=? %string-dictionary<=?)
                  (string-dictionary>? %string-dictionary>?)
                  (string-dictionary>=? %string-dictionary>=?)
                  (string-dictionary-compare-ci %string-dictionary-compare-ci)
                  (string-dictionary-ci=? %string-dictionary-ci=?)
                  (string-dictionary-ci<>? %string-dictionary-ci<>?)
                  (string-dictionary-ci<? %string-dictionary-ci<?)
                  (string-dictionary-ci<=? %string-dictionary-ci<=?)
                  (string-dictionary-ci>? %string-dictionary-ci>?)
                  (string-dictionary-ci>=? %string-dictionary-ci>=?)
                  (string/numbers-compare %string/numbers-compare)
                  (string/numbers=? %string/numbers=?) (string/numbers<>? %string/numbers<>?)
                  (string/numbers<? %string/numbers<?) (string/numbers<=? %string/numbers<=?)
                  (string/numbers>? %string/numbers>?) (string/numbers>=? %string/numbers>=?)
                  (string/numbers-compare-ci %string/numbers-compare-ci)
                  (string/numbers-ci=? %string/numbers-ci=?)
                  (string/numbers-ci<>? %string/numbers-ci<>?)
                  (string/numbers-ci<? %string/numbers-ci<?)
                  (string/numbers-ci<=? %string/numbers-ci<=?)
                  (string/numbers-ci>? %string/numbers-ci>?)
                  (string/numbers-ci>=? %string/numbers-ci>=?)
                  (string/numbers-dictionary-compare %string/numbers-dictionary-compare)
                  (string/numbers-dictionary=? %string/numbers-dictionary=?)
                  (string/numbers-dictionary<>? %string/numbers-dictionary<>?)
                  (string/numbers-dictionary<? %string/numbers-dictionary<?)
                  (string/numbers-dictionary<=? %string/numbers-dictionary<=?)
                  (string/numbers-dictionary>? %string/numbers-dictionary>?)
                  (string/numbers-dictionary>=? %string/numbers-dictionary>=?)
                  (string/numbers-dictionary-compare-ci %string/numbers-dictionary-compare-ci)
                  (string/numbers-dictionary-ci=? %string/numbers-dictionary-ci=?)
                  (string/numbers-dictionary-ci<>? %string/numbers-dictionary-ci<>?)
                  (string/numbers-dictionary-ci<? %string/numbers-dictionary-ci<?)
                  (string/numbers-dictionary-ci<=? %string/numbers-dictionary-ci<=?)
                  (string/numbers-dictionary-ci>? %string/numbers-dictionary-ci>?)
                  (string/numbers-dictionary-ci>=? %string/numbers-dictionary-ci>=?)))
  (import (scm2rs sequences nausicaa) (scm2rs sequences nausicaa-strings)
          (scm2rs sequences collation)))
