;;; Nausicaa's dictionary and numeric orders on strings.
(import (rnrs) (strings) (strings low) (check))

;; `left` comes after the first of the `others`, with the second, and before the third.
(define-syntax check-order
  (syntax-rules ()
    ((_ left others procedure ...)
     (check (list (map (lambda (right) (procedure left right)) 'others) ...)
            '((1 0 -1) (#f #t #f) (#t #f #t) (#f #f #t) (#f #t #t) (#t #f #f) (#t #t #f))))))

(check-order "a b" ("a a" "\tab\n" "a c")
  string-dictionary-compare string-dictionary=? string-dictionary<>? string-dictionary<?
  string-dictionary<=? string-dictionary>? string-dictionary>=?)
(check-order "a b" ("a a" "\tab\n" "a c")
  %string-dictionary-compare %string-dictionary=? %string-dictionary<>? %string-dictionary<?
  %string-dictionary<=? %string-dictionary>? %string-dictionary>=?)
(check-order "A B" ("a a" "\tab\n" "a c")
  string-dictionary-compare-ci string-dictionary-ci=? string-dictionary-ci<>?
  string-dictionary-ci<? string-dictionary-ci<=? string-dictionary-ci>? string-dictionary-ci>=?)
(check-order "A B" ("a a" "\tab\n" "a c")
  %string-dictionary-compare-ci %string-dictionary-ci=? %string-dictionary-ci<>?
  %string-dictionary-ci<? %string-dictionary-ci<=? %string-dictionary-ci>?
  %string-dictionary-ci>=?)
(check-order "v10" ("v9" "v010" "v10a")
  string/numbers-compare string/numbers=? string/numbers<>? string/numbers<? string/numbers<=?
  string/numbers>? string/numbers>=?)
(check-order "v10" ("v9" "v010" "v10a")
  %string/numbers-compare %string/numbers=? %string/numbers<>? %string/numbers<?
  %string/numbers<=? %string/numbers>? %string/numbers>=?)
(check-order "V10" ("v9" "v010" "v10a")
  string/numbers-compare-ci string/numbers-ci=? string/numbers-ci<>? string/numbers-ci<?
  string/numbers-ci<=? string/numbers-ci>? string/numbers-ci>=?)
(check-order "V10" ("v9" "v010" "v10a")
  %string/numbers-compare-ci %string/numbers-ci=? %string/numbers-ci<>? %string/numbers-ci<?
  %string/numbers-ci<=? %string/numbers-ci>? %string/numbers-ci>=?)
(check-order "v 1 0" ("v9" "v10" "v 11")
  string/numbers-dictionary-compare string/numbers-dictionary=? string/numbers-dictionary<>?
  string/numbers-dictionary<? string/numbers-dictionary<=? string/numbers-dictionary>?
  string/numbers-dictionary>=?)
(check-order "v 1 0" ("v9" "v10" "v 11")
  %string/numbers-dictionary-compare %string/numbers-dictionary=? %string/numbers-dictionary<>?
  %string/numbers-dictionary<? %string/numbers-dictionary<=? %string/numbers-dictionary>?
  %string/numbers-dictionary>=?)
(check-order "V 1 0" ("v9" "v10" "v 11")
  string/numbers-dictionary-compare-ci string/numbers-dictionary-ci=?
  string/numbers-dictionary-ci<>? string/numbers-dictionary-ci<? string/numbers-dictionary-ci<=?
  string/numbers-dictionary-ci>? string/numbers-dictionary-ci>=?)
(check-order "V 1 0" ("v9" "v10" "v 11")
  %string/numbers-dictionary-compare-ci %string/numbers-dictionary-ci=?
  %string/numbers-dictionary-ci<>? %string/numbers-dictionary-ci<?
  %string/numbers-dictionary-ci<=? %string/numbers-dictionary-ci>?
  %string/numbers-dictionary-ci>=?)

(check (list-sort string/numbers<? '("b" "a10" "a" "a2b10" "" "a2b9" "10" "9"))
       '("" "9" "10" "a" "a2b9" "a2b10" "a10" "b"))
(check (list (string-dictionary=? "a" "A") (string/numbers=? "a1" "A1")
             (string/numbers=? "1 0" "10"))
       '(#f #f #f))
(check (string/numbers<? "99999999999999999999" "100000000000000000000") #t)
(check-blames (string/numbers<? "a" 1) 'string/numbers<?)
(check-report)
