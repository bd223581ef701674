;;; Nausicaa's orders on strings that ignore whitespace ("dictionary"), compare runs of digits by
;;; their value ("numbers"), or both.
(library (scm2rs sequences collation)
  (export string-dictionary-compare string-dictionary=? string-dictionary<>? string-dictionary<?
          string-dictionary<=? string-dictionary>? string-dictionary>=?
          string-dictionary-compare-ci string-dictionary-ci=? string-dictionary-ci<>?
          string-dictionary-ci<? string-dictionary-ci<=? string-dictionary-ci>?
          string-dictionary-ci>=? string/numbers-compare string/numbers=? string/numbers<>?
          string/numbers<? string/numbers<=? string/numbers>? string/numbers>=?
          string/numbers-compare-ci string/numbers-ci=? string/numbers-ci<>? string/numbers-ci<?
          string/numbers-ci<=? string/numbers-ci>? string/numbers-ci>=?
          string/numbers-dictionary-compare string/numbers-dictionary=?
          string/numbers-dictionary<>? string/numbers-dictionary<? string/numbers-dictionary<=?
          string/numbers-dictionary>? string/numbers-dictionary>=?
          string/numbers-dictionary-compare-ci string/numbers-dictionary-ci=?
          string/numbers-dictionary-ci<>? string/numbers-dictionary-ci<?
          string/numbers-dictionary-ci<=? string/numbers-dictionary-ci>?
          string/numbers-dictionary-ci>=?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences slices) (scm2rs sequences loops)
          (scm2rs sequences selecting) (scm2rs sequences text))

  (define (space? character) (or (eq? character #\space) (char<=? #\tab character #\return)))
  (define (digit? character) (char<=? #\0 character #\9))

  (define (as-given who text) (whole-slice who 'string text))
  (define (without-spaces who text) (as-given who (delete-matches space? (as-given who text))))

  ;; The leading run of digits or of other characters.
  (define (first-part slice)
    (let-slice (slice text start end)
      (let ((find-end (if (digit? (string-ref text start)) first-miss first-hit)))
        (subslice slice start (or (matching find-end digit? slice) end)))))

  (define (after part slice) (subslice slice (slice-end part) (slice-end slice)))

  (define (number-part? part) (digit? (string-ref (slice-items part) (slice-start part))))

  (define (without-zeros part)
    (let ((end (slice-end part)))
      (subslice part (or (matching first-miss #\0 part) end) end)))

  ;; Numbers are compared as digits, in linear time however long they are.
  (define (number-order left right)
    (cond ((fx<? (slice-size left) (slice-size right)) -1)
          ((fx>? (slice-size left) (slice-size right)) 1)
          (else (text-order left right))))

  (define (parts-order order left right)
    (if (or (eq? (slice-size left) 0) (eq? (slice-size right) 0))
        (order left right)
        (let* ((left-part (first-part left))
               (right-part (first-part right))
               (result (if (and (number-part? left-part) (number-part? right-part))
                           (number-order (without-zeros left-part) (without-zeros right-part))
                           (order left-part right-part))))
          (if (eq? result 0)
              (parts-order order (after left-part left) (after right-part right))
              result))))

  (define (numbers-order left right) (parts-order text-order left right))
  (define (numbers-order-ci left right) (parts-order text-order-ci left right))

  (define (collate who prepare order left right) (order (prepare who left) (prepare who right)))

  (define (differ? left right) (not (= left right)))

  (define-syntax define-collation
    (syntax-rules ()
      ((_ prepare order compare same different less at-most greater at-least)
       (begin (define (compare left right) (collate 'compare prepare order left right))
              (define-relations prepare order (same =) (different differ?) (less <) (at-most <=)
                (greater >) (at-least >=))))))

  (define-syntax define-relations
    (syntax-rules ()
      ((_ prepare order (name related?) ...)
       (begin (define (name left right) (related? (collate 'name prepare order left right) 0))
              ...))))

  (define-collation without-spaces text-order
    string-dictionary-compare string-dictionary=? string-dictionary<>? string-dictionary<?
    string-dictionary<=? string-dictionary>? string-dictionary>=?)

  (define-collation without-spaces text-order-ci
    string-dictionary-compare-ci string-dictionary-ci=? string-dictionary-ci<>?
    string-dictionary-ci<? string-dictionary-ci<=? string-dictionary-ci>? string-dictionary-ci>=?)

  (define-collation as-given numbers-order
    string/numbers-compare string/numbers=? string/numbers<>? string/numbers<? string/numbers<=?
    string/numbers>? string/numbers>=?)

  (define-collation as-given numbers-order-ci
    string/numbers-compare-ci string/numbers-ci=? string/numbers-ci<>? string/numbers-ci<?
    string/numbers-ci<=? string/numbers-ci>? string/numbers-ci>=?)

  (define-collation without-spaces numbers-order
    string/numbers-dictionary-compare string/numbers-dictionary=? string/numbers-dictionary<>?
    string/numbers-dictionary<? string/numbers-dictionary<=? string/numbers-dictionary>?
    string/numbers-dictionary>=?)

  (define-collation without-spaces numbers-order-ci
    string/numbers-dictionary-compare-ci string/numbers-dictionary-ci=?
    string/numbers-dictionary-ci<>? string/numbers-dictionary-ci<? string/numbers-dictionary-ci<=?
    string/numbers-dictionary-ci>? string/numbers-dictionary-ci>=?))
