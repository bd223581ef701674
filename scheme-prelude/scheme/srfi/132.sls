;;; SRFI 132: sorting, merging and selection. Every sort is the stable sort of R6RS.
;;;
;;; The procedures that work in place make all their comparisons before they change anything, so a
;;; comparison that escapes or is re-entered loses no element.
(library (srfi 132)
  (export list-sorted? vector-sorted? list-sort list-stable-sort list-sort! list-stable-sort!
          vector-sort vector-stable-sort vector-sort! vector-stable-sort! list-merge list-merge!
          vector-merge vector-merge! list-delete-neighbor-dups list-delete-neighbor-dups!
          vector-delete-neighbor-dups vector-delete-neighbor-dups! vector-find-median
          vector-find-median! vector-select! vector-separate!)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core drafts) (scm2rs core lists)
          (rename (only (scm2rs core sorting) list-sort vector-sort) (vector-sort r6rs:vector-sort))
          (scm2rs sequences arguments) (scm2rs sequences slices) (scm2rs sequences loops)
          (scm2rs sequences building))

  (define (part who items range) (optional-slice who 'vector items range))
  (define (whole who items) (whole-slice who 'vector items))

  (define (list->slice who items)
    (%length who items)
    (whole who (list->vector items)))

  ;; The pairs of a list, so that an algorithm on slices can decide how to relink them.
  (define (pairs->slice who items)
    (let ((pairs (make-vector (%length who items))))
      (do ((rest items (cdr rest)) (index 0 (fx+ index 1))) ((null? rest) (whole who pairs))
        (vector-set! pairs index rest))))

  (define (on-cars who related?)
    (check-procedure who related?)
    (lambda (left right) (related? (car left) (car right))))

  (define (relink! pairs)
    (do ((index (fx- (vector-length pairs) 1) (fx- index 1)) (rest '() (vector-ref pairs index)))
        ((fx<? index 0) rest)
      (set-cdr! (vector-ref pairs index) rest)))

  (define (overwrite! slice items)
    (vector-copy! (slice-items slice) (slice-start slice) items))

  (define (sorted? less? slice)
    (check-procedure (slice-who slice) less?)
    (let-slice (slice items start end)
      (not (first-hit (lambda (index)
                        (less? (vector-ref items index) (vector-ref items (fx- index 1))))
                      (subslice slice (fxmin (fx+ start 1) end) end)))))

  (define (sorted less? slice)
    (check-procedure (slice-who slice) less?)
    (r6rs:vector-sort less? (copy-slice slice)))

  (define (sort! less? slice) (overwrite! slice (sorted less? slice)))

  (define (sorted-list who less? items) (vector->list (sorted less? (list->slice who items))))

  (define (merged less? first second)
    (check-procedure (slice-who first) less?)
    (let-slice (first lefts left-start left-end)
      (let-slice (second rights right-start right-end)
        (let ((blank (make-blank)))
          (let loop ((left left-start) (right right-start) (count 0)
                     (draft (make-vector (fx+ (slice-size first) (slice-size second)) blank)))
            (cond ((or (eq? left left-end) (eq? right right-end))
                   (vector-append (vector-copy draft 0 count)
                                  (vector-copy lefts left left-end)
                                  (vector-copy rights right right-end)))
                  ((less? (vector-ref rights right) (vector-ref lefts left))
                   (loop left (fx+ right 1) (fx+ count 1)
                         (extend-draft draft count (vector-ref rights right) blank)))
                  (else
                   (loop (fx+ left 1) right (fx+ count 1)
                         (extend-draft draft count (vector-ref lefts left) blank)))))))))

  (define (merged-ranges who less? lefts rights ranges)
    (with-two-slices who 'vector lefts rights ranges
                     (lambda (first second) (merged less? first second))))

  (define (without-repeats same? slice)
    (check-procedure (slice-who slice) same?)
    (reverse-list->vector
     (fold-over fold-up elements+state
                (lambda (element kept)
                  (if (and (pair? kept) (same? (car kept) element)) kept (cons element kept)))
                '() slice)))

  ;; The elements, with the one that sorting would put at `rank` there, none greater before it and
  ;; none less after it. This is quickselect with scattered pivots; it sorts what remains once that
  ;; is short or too many rounds have passed, which bounds the worst case.
  (define (separated less? slice rank)
    (check-procedure (slice-who slice) less?)
    (let loop ((elements (slice->list slice)) (rank rank) (before '()) (after '()) (rounds 64))
      (let ((size (length elements)))
        (if (or (fx<? size 8) (eq? rounds 0))
            (list->vector (append before (list-sort less? elements) after))
            (let*-values (((pivot) (list-ref elements (fxmod (fx* rounds 2654435761) size)))
                          ((lower same higher) (split-around less? pivot elements))
                          ((higher-rank) (fx- size (length higher))))
              (cond ((fx<? rank (length lower))
                     (loop lower rank before (append same higher after) (fx- rounds 1)))
                    ((fx<? rank higher-rank) (list->vector (append before lower same higher after)))
                    (else (loop higher (fx- rank higher-rank) (append lower same before) after
                                (fx- rounds 1)))))))))

  (define (split-around less? pivot elements)
    (let loop ((rest elements) (lower '()) (same '()) (higher '()))
      (cond ((null? rest) (values lower same higher))
            ((less? (car rest) pivot) (loop (cdr rest) (cons (car rest) lower) same higher))
            ((less? pivot (car rest)) (loop (cdr rest) lower same (cons (car rest) higher)))
            (else (loop (cdr rest) lower (cons (car rest) same) higher)))))

  (define (average left right) (/ (+ left right) 2))

  ;; `(ranked index)` is the element that sorting would put at `index`.
  (define (median who ranked size if-empty mean)
    (check-procedure who mean)
    (let ((middle (fxdiv size 2)))
      (cond ((eq? size 0) if-empty)
            ((fxodd? size) (ranked middle))
            (else (mean (ranked (fx- middle 1)) (ranked middle))))))

  (define-procedures who
    ((list-sorted? less? items) (sorted? less? (list->slice who items)))
    ((vector-sorted? less? items . range) (sorted? less? (part who items range)))

    ((list-stable-sort less? items) (sorted-list who less? items))
    ((list-sort! less? items) (sorted-list who less? items))
    ((list-stable-sort! less? items) (sorted-list who less? items))
    ((vector-sort less? items . range) (sorted less? (part who items range)))
    ((vector-stable-sort less? items . range) (sorted less? (part who items range)))
    ((vector-sort! less? items . range) (sort! less? (part who items range)))
    ((vector-stable-sort! less? items . range) (sort! less? (part who items range)))

    ((list-merge less? lefts rights)
     (vector->list (merged less? (list->slice who lefts) (list->slice who rights))))
    ((list-merge! less? lefts rights)
     (relink! (merged (on-cars who less?) (pairs->slice who lefts) (pairs->slice who rights))))
    ((vector-merge less? lefts rights . ranges) (merged-ranges who less? lefts rights ranges))
    ((vector-merge! less? target lefts rights (at 0) . ranges)
     (let ((slice (tail-slice who 'vector target at)))
       (copy-into! slice (whole who (merged-ranges who less? lefts rights ranges)))))

    ((list-delete-neighbor-dups same? items)
     (vector->list (without-repeats same? (list->slice who items))))
    ((list-delete-neighbor-dups! same? items)
     (relink! (without-repeats (on-cars who same?) (pairs->slice who items))))
    ((vector-delete-neighbor-dups same? items . range)
     (without-repeats same? (part who items range)))
    ((vector-delete-neighbor-dups! same? items . range)
     (let* ((slice (part who items range)) (kept (without-repeats same? slice)))
       (overwrite! slice kept)
       (fx+ (slice-start slice) (vector-length kept))))

    ((vector-find-median less? items if-empty (mean average))
     (check-procedure who less?)
     (let ((slice (whole who items)))
       (median who (lambda (rank) (vector-ref (separated less? slice rank) rank))
               (slice-size slice) if-empty mean)))
    ((vector-find-median! less? items if-empty (mean average))
     (sort! less? (whole who items))
     (median who (lambda (rank) (vector-ref items rank)) (vector-length items) if-empty mean))
    ((vector-select! less? items rank . range)
     (let ((slice (part who items range)))
       (check-within who rank 0 (fx- (slice-size slice) 1))
       (vector-ref (separated less? slice rank) rank)))
    ((vector-separate! less? items count . range)
     (let ((slice (part who items range)))
       (check-within who count 0 (slice-size slice))
       (overwrite! slice (separated less? slice count))))))
