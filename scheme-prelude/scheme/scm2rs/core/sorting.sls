;;; Stable merge sort.
;;;
;;; Each pass merges neighbouring runs into a new draft and leaves its input alone, so a
;;; continuation captured in the comparison can be re-entered at any time.
(library (scm2rs core sorting)
  (export list-sort vector-sort vector-sort!)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal) (scm2rs core drafts))

  (define (list-sort less? items)
    (check-procedure 'list-sort less?)
    (%length 'list-sort items)
    (vector->list (sorted less? (list->vector items))))

  (define (vector-sort less? items)
    (vector-copy (sorted-copy 'vector-sort less? items)))

  (define (vector-sort! less? items)
    (vector-copy! items 0 (sorted-copy 'vector-sort! less? items)))

  (define (sorted-copy who less? items)
    (check-procedure who less?)
    (unless (vector? items) (%expected who "a vector" items))
    (sorted less? (vector-copy items)))

  ;; Neither `source` nor the result may reach the caller, who could change them.
  (define (sorted less? source)
    (let ((blank (make-blank)))
      (let pass ((source source) (width 1))
        (if (fx<? width (vector-length source))
            (pass (merge-runs less? source width blank) (fx+ width width))
            source))))

  ;; Merges each two neighbouring sorted runs of `width` elements.
  (define (merge-runs less? source width blank)
    (let ((size (vector-length source)))
      (define (run-end start)
        (let ((end (fx+ start width)))
          (if (fx<? end size) end size)))
      (let next-runs ((start 0) (draft (make-vector size blank)))
        (if (fx<? start size)
            (let* ((middle (run-end start)) (end (run-end middle)))
              (let merge ((left start) (right middle) (index start) (draft draft))
                (cond ((eq? left middle) (next-runs end (copy-run! draft index source right end)))
                      ((eq? right end) (next-runs end (copy-run! draft index source left middle)))
                      (else
                       (let ((early (vector-ref source left)) (late (vector-ref source right)))
                         (if (less? late early)
                             (merge left (fx+ right 1) (fx+ index 1)
                                    (extend-draft draft index late blank))
                             (merge (fx+ left 1) right (fx+ index 1)
                                    (extend-draft draft index early blank))))))))
            draft))))

  ;; No comparison has been made since the draft was last extended, so it is still ours.
  (define (copy-run! draft index source start end)
    (do ((from start (fx+ from 1)) (to index (fx+ to 1)))
        ((eq? from end) draft)
      (vector-set! draft to (vector-ref source from)))))
