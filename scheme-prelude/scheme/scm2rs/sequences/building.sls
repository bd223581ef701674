;;; Copying, joining, padding, reversing and changing strings and vectors.
(library (scm2rs sequences building)
  (export copy-range copy-slice copy-into! fill-slice! swap-items! reversed-copy reverse-slice!
          reverse-copy-into! slice->list slice->reversed-list reversed-list->sequence
          take-first take-last drop-first drop-last default-padding pad-left pad-right
          concatenate concatenate-reverse replace-slice replicate replicate-into! check-room
          unfold-rightwards unfold-leftwards no-final
          vector-concatenate reverse-list->vector vector-swap!)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs sequences arguments)
          (scm2rs sequences slices))

  (define (make-sequence kind size)
    (if (eq? kind 'string) (make-string size) (make-vector size)))

  (define (copy-range items start end)
    (if (string? items) (string-copy items start end) (vector-copy items start end)))

  (define (copy-range! target at items start end)
    (if (string? items)
        (string-copy! target at items start end)
        (vector-copy! target at items start end)))

  (define (copy-slice slice)
    (let-slice (slice items start end) (copy-range items start end)))

  ;; A target extends to the end of its sequence, wherever the slice ends.
  (define (check-room target size)
    (check-mutable target)
    (let ((room (fx- (sequence-length (slice-items target)) (slice-start target))))
      (when (> size room)
        (%fail (slice-who target) "the target has room for fewer elements than needed" room size))))

  (define (copy-into! target source)
    (check-room target (slice-size source))
    (let-slice (source items start end)
      (copy-range! (slice-items target) (slice-start target) items start end)))

  (define (fill-slice! slice fill)
    (check-mutable slice)
    (let-slice (slice items start end)
      (if (string? items)
          (string-fill! items (check-character (slice-who slice) fill) start end)
          (vector-fill! items fill start end))))

  (define (exchange! items left right)
    (let ((saved (item items left)))
      (set-item! items left (item items right))
      (set-item! items right saved)))

  (define (swap-items! who kind items left right)
    (let ((last (fx- (checked-length who kind items) 1)))
      (check-within who left 0 last)
      (check-within who right 0 last)
      (when (string? items) (check-mutable (whole-slice who kind items)))
      (exchange! items left right)))

  (define (reverse-range! items start end)
    (do ((left start (fx+ left 1)) (right (fx- end 1) (fx- right 1))) ((fx>=? left right))
      (exchange! items left right)))

  (define (reverse-slice! slice)
    (check-mutable slice)
    (let-slice (slice items start end) (reverse-range! items start end)))

  (define (reversed-copy slice)
    (let ((copy (copy-slice slice)))
      (reverse-range! copy 0 (slice-size slice))
      copy))

  (define (reverse-copy-into! target source)
    (copy-into! target source)
    (let ((start (slice-start target)))
      (reverse-range! (slice-items target) start (fx+ start (slice-size source)))))

  (define (slice->list slice)
    (let-slice (slice items start end)
      (if (string? items) (string->list items start end) (vector->list items start end))))

  (define (slice->reversed-list slice)
    (let-slice (slice items start end)
      (do ((index start (fx+ index 1)) (result '() (cons (item items index) result)))
          ((eq? index end) result))))

  (define (reversed-list->sequence who kind elements)
    (let* ((size (%length who elements)) (result (make-sequence kind size)))
      (do ((rest elements (cdr rest)) (index (fx- size 1) (fx- index 1))) ((null? rest) result)
        (set-item! result index (check-item who kind (car rest))))))

  ;; The index that is `count` elements from one end of the slice.
  (define (after-first slice count)
    (check-within (slice-who slice) count 0 (slice-size slice))
    (fx+ (slice-start slice) count))

  (define (before-last slice count)
    (check-within (slice-who slice) count 0 (slice-size slice))
    (fx- (slice-end slice) count))

  (define (copy-before slice index) (copy-range (slice-items slice) (slice-start slice) index))
  (define (copy-from slice index) (copy-range (slice-items slice) index (slice-end slice)))

  (define (take-first slice count) (copy-before slice (after-first slice count)))
  (define (drop-first slice count) (copy-from slice (after-first slice count)))
  (define (take-last slice count) (copy-from slice (before-last slice count)))
  (define (drop-last slice count) (copy-before slice (before-last slice count)))

  (define (default-padding slice) (and (string? (slice-items slice)) #\space))

  (define (make-padding slice size fill)
    (check-size (slice-who slice) size)
    (if (string? (slice-items slice))
        (make-string size (check-character (slice-who slice) fill))
        (make-vector size fill)))

  (define (pad-left slice size fill)
    (let* ((result (make-padding slice size fill)) (kept (fxmin size (slice-size slice))))
      (let-slice (slice items start end)
        (copy-range! result (fx- size kept) items (fx- end kept) end))
      result))

  (define (pad-right slice size fill)
    (let* ((result (make-padding slice size fill)) (kept (fxmin size (slice-size slice))))
      (let-slice (slice items start end)
        (copy-range! result 0 items start (fx+ start kept)))
      result))

  (define (concatenate who kind parts)
    (%length who parts)
    (let* ((size (fold-left (lambda (sum part) (fx+ sum (checked-length who kind part))) 0 parts))
           (result (make-sequence kind size)))
      (fold-left (lambda (at part)
                   (copy-range! result at part 0 (sequence-length part))
                   (fx+ at (sequence-length part)))
                 0 parts)
      result))

  (define (concatenate-reverse who kind parts final end)
    (%length who parts)
    (concatenate who kind (reverse (cons (copy-slice (checked-slice who kind final 0 end)) parts))))

  (define (replace-slice slice replacement)
    (let-slice (slice items start end)
      (concatenate (slice-who slice) (kind-of items)
                   (list (copy-range items 0 start)
                         (copy-slice replacement)
                         (copy-range items end (sequence-length items))))))

  (define (replicated-size slice from to)
    (let ((who (slice-who slice)))
      (unless (exact-integer? from) (%expected who "an exact integer" from))
      (unless (exact-integer? to) (%expected who "an exact integer" to))
      (when (> from to) (%fail who "the start of the range is after its end" from to))
      (when (and (< from to) (eq? (slice-size slice) 0))
        (%fail who "cannot replicate an empty range" (slice-items slice)))
      (check-size who (- to from))
      (- to from)))

  ;; The range from `from` to `to` of the slice repeated endlessly in both directions.
  (define (replicate slice from to)
    (let-slice (slice items start end)
      (let* ((size (replicated-size slice from to)) (result (make-sequence (kind-of items) size)))
        (unless (eq? size 0)
          (let loop ((at 0) (first (fx+ start (modulo from (slice-size slice)))))
            (when (fx<? at size)
              (let ((count (fxmin (fx- end first) (fx- size at))))
                (copy-range! result at items first (fx+ first count))
                (loop (fx+ at count) start)))))
        result)))

  (define (replicate-into! target slice from to)
    (let ((size (replicated-size slice from to)))
      (check-room target size)
      (copy-range! (slice-items target) (slice-start target) (replicate slice from to) 0 size)))

  ;; Passes the elements, last first, and the final part to `finish`.
  (define (unfold who kind stop? seed->item next seed base make-final finish)
    (for-each (lambda (procedure) (check-procedure who procedure))
              (list stop? seed->item next make-final))
    (checked-length who kind base)
    (let loop ((seed seed) (elements '()))
      (if (stop? seed)
          (concatenate who kind (finish elements (make-final seed)))
          (let ((element (check-item who kind (seed->item seed))))
            (loop (next seed) (cons element elements))))))

  (define (unfold-rightwards who kind stop? seed->item next seed base make-final)
    (unfold who kind stop? seed->item next seed base make-final
            (lambda (elements final)
              (list base (reversed-list->sequence who kind elements) final))))

  (define (unfold-leftwards who kind stop? seed->item next seed base make-final)
    (unfold who kind stop? seed->item next seed base make-final
            (lambda (elements final)
              (list final (reversed-list->sequence who kind (reverse elements)) base))))

  (define (no-final kind) (lambda (seed) (make-sequence kind 0)))

  ;; These are the same in SRFI 43, SRFI 133 and Nausicaa.
  (define-procedures who
    ((vector-concatenate parts) (concatenate who 'vector parts))
    ((reverse-list->vector elements) (reversed-list->sequence who 'vector elements))
    ((vector-swap! items left right) (swap-items! who 'vector items left right))))
