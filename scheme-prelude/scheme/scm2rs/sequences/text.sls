;;; What only strings have: case, tokens and delimiters. Also the procedures that are the same in
;;; SRFI 13 and Nausicaa.
(library (scm2rs sequences text)
  (export fold-case same-letter? earlier-letter? text-order text-order-ci
          recased upcase! downcase! titlecase! tokenize join
          string-concatenate string-concatenate-reverse string-tabulate reverse-list->string
          string-join string-unfold string-unfold-right)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs sequences arguments)
          (scm2rs sequences slices) (scm2rs sequences loops) (scm2rs sequences building)
          (scm2rs sequences selecting) (scm2rs sequences comparing))

  ;; Both specifications fold case this way, one character to one.
  (define (fold-case character) (char-downcase (char-upcase character)))

  (define (same-letter? left right)
    (or (eq? left right) (eq? (fold-case left) (fold-case right))))

  (define (earlier-letter? left right) (char<? (fold-case left) (fold-case right)))

  (define (text-order left right) (slice-order eq? char<? left right))
  (define (text-order-ci left right) (slice-order same-letter? earlier-letter? left right))

  (define (upcase! slice) (over store-indices! elements char-upcase slice))
  (define (downcase! slice) (over store-indices! elements char-downcase slice))

  (define (titlecase! slice)
    (let-slice (slice text start end)
      (store-indices! (lambda (index)
                        (if (and (fx<? start index) (cased? (string-ref text (fx- index 1))))
                            (char-downcase (string-ref text index))
                            (char-titlecase (string-ref text index))))
                      slice)))

  (define (cased? character)
    (or (char-lower-case? character) (char-upper-case? character) (char-title-case? character)))

  ;; A copy of the slice to which `change-case!` has been applied.
  (define (recased change-case! slice)
    (let ((copy (copy-slice slice)))
      (change-case! (whole-slice (slice-who slice) 'string copy))
      copy))

  (define (tokenize criterion slice)
    (let-slice (slice text start end)
      (let ((test (tester criterion slice)))
        (let loop ((from start) (tokens '()))
          (let ((first (first-hit test (subslice slice from end))))
            (if first
                (let ((past (or (first-miss test (subslice slice first end)) end)))
                  (loop past (cons (substring text first past) tokens)))
                (reverse tokens)))))))

  (define (join who texts delimiter grammar)
    (%length who texts)
    (checked-length who 'string delimiter)
    (let ((prefixed (fold-left (lambda (rest text) (cons* delimiter text rest))
                               '() (reverse texts))))
      (concatenate
       who 'string
       (case grammar
         ((prefix) prefixed)
         ((infix) (if (null? texts) '() (cdr prefixed)))
         ((suffix) (if (null? texts) '() (append (cdr prefixed) (list delimiter))))
         ((strict-infix) (if (null? texts) (%expected who "a non-empty list" texts) (cdr prefixed)))
         (else (%expected who "one of infix, strict-infix, prefix and suffix" grammar))))))

  (define-procedures who
    ((string-concatenate texts) (concatenate who 'string texts))
    ((string-concatenate-reverse texts (final "") (end (checked-length who 'string final)))
     (concatenate-reverse who 'string texts final end))
    ((string-tabulate produce size) (tabulate who 'string produce size))
    ((reverse-list->string characters) (reversed-list->sequence who 'string characters))
    ((string-join texts (delimiter " ") (grammar 'infix)) (join who texts delimiter grammar))
    ((string-unfold stop? seed->char next seed (base "") (make-final (no-final 'string)))
     (unfold-rightwards who 'string stop? seed->char next seed base make-final))
    ((string-unfold-right stop? seed->char next seed (base "") (make-final (no-final 'string)))
     (unfold-leftwards who 'string stop? seed->char next seed base make-final))))
