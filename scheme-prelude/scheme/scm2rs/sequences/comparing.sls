;;; Comparing two slices, and searching for one in another in linear time (Knuth-Morris-Pratt).
(library (scm2rs sequences comparing)
  (export prefix-length suffix-length prefix? suffix? same-slices? compare-slices slice-order
          restart-vector advance-match scan-for-match search-slice)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core drafts) (scm2rs sequences arguments)
          (scm2rs sequences slices))

  (define (matching-run same? left right left-index right-index step)
    (check-procedure (slice-who left) same?)
    (let ((lefts (slice-items left))
          (rights (slice-items right))
          (limit (fxmin (slice-size left) (slice-size right))))
      (let loop ((count 0) (left-index left-index) (right-index right-index))
        (if (and (fx<? count limit) (same? (item lefts left-index) (item rights right-index)))
            (loop (fx+ count 1) (fx+ left-index step) (fx+ right-index step))
            count))))

  (define (prefix-length same? left right)
    (matching-run same? left right (slice-start left) (slice-start right) 1))

  (define (suffix-length same? left right)
    (matching-run same? left right (fx- (slice-end left) 1) (fx- (slice-end right) 1) -1))

  (define (prefix? same? left right) (eq? (prefix-length same? left right) (slice-size left)))
  (define (suffix? same? left right) (eq? (suffix-length same? left right) (slice-size left)))

  (define (same-slices? same? left right)
    (check-procedure (slice-who left) same?)
    (and (eq? (slice-size left) (slice-size right)) (prefix? same? left right)))

  ;; Calls one of the last three arguments on the index in `left` of the first difference.
  (define (compare-slices same? less? left right if-less if-same if-greater)
    (let ((who (slice-who left)))
      (check-procedure who less?)
      (check-procedure who if-less)
      (check-procedure who if-same)
      (check-procedure who if-greater))
    (let* ((common (prefix-length same? left right))
           (index (fx+ (slice-start left) common))
           (right-index (fx+ (slice-start right) common))
           (right-ended? (eq? right-index (slice-end right))))
      (cond ((eq? index (slice-end left)) (if right-ended? (if-same index) (if-less index)))
            (right-ended? (if-greater index))
            ((less? (item (slice-items left) index) (item (slice-items right) right-index))
             (if-less index))
            (else (if-greater index)))))

  ;; -1, 0 or 1.
  (define (slice-order same? less? left right)
    (compare-slices same? less? left right
                    (lambda (index) -1) (lambda (index) 0) (lambda (index) 1)))

  ;; For each number of elements of the pattern that have matched, how many still do once the match
  ;; is moved as little as possible to the right; -1 if it must move past the next element.
  (define (restart-vector same? pattern)
    (check-procedure (slice-who pattern) same?)
    (let-slice (pattern items start end)
      (let ((size (slice-size pattern)) (blank (make-blank)))
        (let loop ((index 0) (draft (make-vector size blank)))
          (if (eq? index size)
              (vector-copy draft)
              (let ((restart (if (fx<? index 2)
                                 (fx- index 1)
                                 (advance-match same? pattern draft (vector-ref draft (fx- index 1))
                                                (item items (fx+ start (fx- index 1)))))))
                (loop (fx+ index 1) (extend-draft draft index restart blank))))))))

  ;; How much of the pattern has matched after one more element. `restarts` may be the user's.
  (define (advance-match same? pattern restarts matched element)
    (let-slice (pattern items start end)
      (let loop ((matched matched))
        (cond ((eq? matched -1) 0)
              ((same? element (item items (fx+ start matched))) (fx+ matched 1))
              (else
               (let ((restart (vector-ref restarts matched)))
                 (unless (and (fixnum? restart) (fx<? restart matched) (fx<? -2 restart))
                   (%expected (slice-who pattern) "a restart vector" restarts))
                 (loop restart)))))))

  ;; Calls `found` on the index in `text` after the pattern, or `ended` on how much has matched.
  (define (scan-for-match same? pattern restarts matched text found ended)
    (let-slice (text items start end)
      (let loop ((index start) (matched matched))
        (cond ((eq? matched (vector-length restarts)) (found index))
              ((eq? index end) (ended matched))
              (else (loop (fx+ index 1)
                          (advance-match same? pattern restarts matched (item items index))))))))

  (define (search-slice same? text pattern)
    (and (fx<=? (slice-size pattern) (slice-size text))
         (scan-for-match same? pattern (restart-vector same? pattern) 0 text
                         (lambda (end) (fx- end (slice-size pattern)))
                         (lambda (matched) #f)))))
