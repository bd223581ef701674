;;; Nausicaa's strings, mostly macros that take views.
(library (strings)
  (export string-concatenate string-concatenate-reverse string-tabulate string-null? string-every
          string-any string-compare string-compare-ci string= string-ci= string<> string-ci<>
          string< string-ci< string<= string-ci<= string> string-ci> string>= string-ci>=
          string-dictionary-compare string-dictionary=? string-dictionary<>? string-dictionary<?
          string-dictionary<=? string-dictionary>? string-dictionary>=?
          string-dictionary-compare-ci string-dictionary-ci=? string-dictionary-ci<>?
          string-dictionary-ci<? string-dictionary-ci>? string-dictionary-ci<=?
          string-dictionary-ci>=? string/numbers-compare string/numbers=? string/numbers<>?
          string/numbers<? string/numbers<=? string/numbers>? string/numbers>=?
          string/numbers-compare-ci string/numbers-ci=? string/numbers-ci<>? string/numbers-ci<?
          string/numbers-ci>? string/numbers-ci<=? string/numbers-ci>=?
          string/numbers-dictionary-compare string/numbers-dictionary=?
          string/numbers-dictionary<>? string/numbers-dictionary<? string/numbers-dictionary<=?
          string/numbers-dictionary>? string/numbers-dictionary>=?
          string/numbers-dictionary-compare-ci string/numbers-dictionary-ci=?
          string/numbers-dictionary-ci<>? string/numbers-dictionary-ci<?
          string/numbers-dictionary-ci>? string/numbers-dictionary-ci<=?
          string/numbers-dictionary-ci>=? string-map string-map! string-map*! string-for-each*
          substring-map substring-map! substring-for-each substring-for-each-index
          string-titlecase* string-titlecase*! string-upcase* string-upcase*! string-downcase*
          string-downcase*! string-fold-left string-fold-right string-fold-left*
          string-fold-right* string-fold string-unfold string-unfold-right substring* string-copy*
          string-reverse-copy* string-copy*! string-reverse-copy*! string-take string-take-right
          string-drop string-drop-right string-pad string-pad-right string-trim string-trim-right
          string-trim-both string-prefix-length string-prefix-length-ci string-suffix-length
          string-suffix-length-ci string-prefix? string-prefix-ci? string-suffix?
          string-suffix-ci? string-index string-index-right string-skip string-skip-right
          string-count string-contains string-contains-ci string-filter string-delete
          string->list* reverse-string->list reverse-list->string string-tokenize string-tokenise
          string-join xsubstring string-xcopy! string-swap! string-fill*! string-replace
          string-reverse string-reverse! substring-fold-left substring-fold-right)
  (import (scm2rs sequences nausicaa) (scm2rs sequences nausicaa-strings)
          (scm2rs sequences collation) (scm2rs sequences text)))
