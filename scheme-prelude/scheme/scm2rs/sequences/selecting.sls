;;; Finding, trimming and filtering the elements of a slice that meet a criterion: a predicate, or
;;; for a string also a character or a character set.
(library (scm2rs sequences selecting)
  (export tester matching trim-left trim-right trim-both keep-matches delete-matches binary-search)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs char-sets sets) (scm2rs sequences arguments)
          (scm2rs sequences slices) (scm2rs sequences loops) (scm2rs sequences building))

  ;; The criterion as a predicate on indices.
  (define (tester criterion slice)
    (let ((who (slice-who slice)) (items (slice-items slice)))
      (cond ((procedure? criterion) (elements criterion items '()))
            ((vector? items) (%expected who "a procedure" criterion))
            ((char? criterion) (lambda (index) (eq? (string-ref items index) criterion)))
            ((char-set? criterion)
             (let ((bounds (bounds-of who criterion)))
               (lambda (index) (bounds-contain? bounds (char->integer (string-ref items index))))))
            (else (%expected who "a character, a character set or a procedure" criterion)))))

  (define (matching loop criterion slice)
    (loop (tester criterion slice) slice))

  (define (without-leading criterion slice)
    (let ((end (slice-end slice)))
      (subslice slice (or (matching first-miss criterion slice) end) end)))

  (define (trim-left criterion slice)
    (copy-slice (without-leading criterion slice)))

  (define (trim-right criterion slice)
    (let-slice (slice items start end)
      (let ((last (matching last-miss criterion slice)))
        (copy-range items start (if last (fx+ last 1) start)))))

  (define (trim-both criterion slice)
    (trim-right criterion (without-leading criterion slice)))

  (define (select test slice)
    (let ((items (slice-items slice)))
      (reversed-list->sequence
       (slice-who slice) (kind-of items)
       (fold-up (lambda (index kept) (if (test index) (cons (item items index) kept) kept))
                '() slice))))

  (define (keep-matches criterion slice)
    (matching select criterion slice))

  (define (delete-matches criterion slice)
    (let ((test (tester criterion slice)))
      (select (lambda (index) (not (test index))) slice)))

  (define (binary-search slice value compare)
    (check-procedure (slice-who slice) compare)
    (let-slice (slice items start end)
      (let loop ((low start) (high end))
        (and (fx<? low high)
             (let* ((middle (fxdiv (fx+ low high) 2)) (order (compare (item items middle) value)))
               (cond ((not (real? order))
                      (%expected (slice-who slice) "a real number from the procedure" order))
                     ((< order 0) (loop (fx+ middle 1) high))
                     ((> order 0) (loop low middle))
                     (else middle))))))))
