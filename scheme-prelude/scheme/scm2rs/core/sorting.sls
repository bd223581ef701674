;;; Stable merge sort.
;;;
;;; Each merge fills a new draft and leaves its input alone, so a continuation captured in the
;;; comparison can be re-entered at any time. Sorting one half before the other keeps most drafts
;;; small and young, and the elements in the cache.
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
      (let sort ((start 0) (count (vector-length source)))
        (cond ((fx>? count 2)
               ;; An even half leaves at most one element without a partner.
               (let* ((half (fx* 2 (fxdiv (fx+ count 2) 4)))
                      (lefts (sort start half))
                      (rights (sort (fx+ start half) (fx- count half))))
                 (merge less? lefts rights blank)))
              ((fx=? count 2)
               (let ((early (vector-ref source start)) (late (vector-ref source (fx+ start 1))))
                 (if (less? late early) (couple late early) (couple early late))))
              (else (vector-copy source start (fx+ start count)))))))

  (define (couple first second)
    (let ((both (make-vector 2 first)))
      (vector-set! both 1 second)
      both))

  ;; Neither vector is empty.
  (define (merge less? lefts rights blank)
    (let ((left-end (vector-length lefts)) (right-end (vector-length rights)))
      (let next ((left 0) (right 0) (draft (make-vector (fx+ left-end right-end) blank)))
        (let ((early (vector-ref lefts left))
              (late (vector-ref rights right))
              (index (fx+ left right)))
          (if (less? late early)
              (let ((draft (extend-draft draft index late blank)) (right (fx+ right 1)))
                (if (eq? right right-end)
                    (finish-draft! draft (fx+ index 1) lefts left)
                    (next left right draft)))
              (let ((draft (extend-draft draft index early blank)) (left (fx+ left 1)))
                (if (eq? left left-end)
                    (finish-draft! draft (fx+ index 1) rights right)
                    (next left right draft))))))))

  ;; No comparison has been made since the draft was last extended, so it is still ours.
  (define (finish-draft! draft index source start)
    (do ((from start (fx+ from 1)) (to index (fx+ to 1)))
        ((eq? from (vector-length source)) draft)
      (vector-set! draft to (vector-ref source from)))))
