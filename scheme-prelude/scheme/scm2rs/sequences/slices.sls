;;; Slices: checked ranges of a string or a vector, on which all sequence algorithms work.
;;;
;;; A slice remembers the procedure that it was passed to, so that an algorithm behind many names
;;; blames the right one. A kind is one of the symbols `string` and `vector`.
(library (scm2rs sequences slices)
  (export make-slice slice-who slice-items slice-start slice-end slice-size let-slice subslice
          checked-slice tail-slice whole-slice optional-slice with-two-slices after-range
          kind-of checked-length sequence-length item set-item! check-item check-mutable)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records) (scm2rs sequences arguments))

  (define-record-type slice
    (sealed #t)
    (fields who items start end))

  (define-syntax let-slice
    (syntax-rules ()
      ((_ (slice items start end) . body)
       (let ((items (slice-items slice)) (start (slice-start slice)) (end (slice-end slice)))
         . body))))

  (define (slice-size slice) (fx- (slice-end slice) (slice-start slice)))

  (define (subslice slice start end) (make-slice (slice-who slice) (slice-items slice) start end))

  (define (checked-slice who kind items start end)
    (let ((size (checked-length who kind items)))
      (check-within who start 0 size)
      (check-within who end start size)
      (make-slice who items start end)))

  (define (tail-slice who kind items start)
    (checked-slice who kind items start (checked-length who kind items)))

  (define (whole-slice who kind items)
    (make-slice who items 0 (checked-length who kind items)))

  ;; `range` is the list of the optional arguments `start` and `end`.
  (define (optional-slice who kind items range)
    (check-no-more who (after-range range))
    (leading-slice who kind items range))

  ;; `ranges` is the list of the optional ranges of both sequences.
  (define (with-two-slices who kind left right ranges receive)
    (let ((first (leading-slice who kind left ranges)))
      (receive first (optional-slice who kind right (after-range ranges)))))

  (define (leading-slice who kind items arguments)
    (cond ((null? arguments) (whole-slice who kind items))
          ((null? (cdr arguments)) (tail-slice who kind items (car arguments)))
          (else (checked-slice who kind items (car arguments) (cadr arguments)))))

  (define (after-range arguments)
    (if (and (pair? arguments) (pair? (cdr arguments))) (cddr arguments) '()))

  (define (kind-of items) (if (string? items) 'string 'vector))

  (define (checked-length who kind items)
    (if (eq? kind 'string)
        (if (string? items) (string-length items) (%expected who "a string" items))
        (if (vector? items) (vector-length items) (%expected who "a vector" items))))

  (define (sequence-length items)
    (if (string? items) (string-length items) (vector-length items)))

  (define (item items index)
    (if (string? items) (string-ref items index) (vector-ref items index)))

  (define (set-item! items index element)
    (if (string? items) (string-set! items index element) (vector-set! items index element)))

  (define (check-item who kind element)
    (if (eq? kind 'string) (check-character who element) element))

  (define (check-mutable slice)
    (let ((items (slice-items slice)))
      (when (and (string? items) (not (%string-mutable? items)))
        (%expected (slice-who slice) "a mutable string" items)))))
