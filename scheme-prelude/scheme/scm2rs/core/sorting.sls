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
    (let ((total (vector-length source)))
      (if (fx<=? total 4)
          (sort-few less? source 0 total)
          (let ((settled (count-in-order less? source)) (blank (make-blank)))
            (let sort ((start 0) (count total))
              (cond ((fx<=? count 4) (sort-few less? source start count))
                    ((fx<=? (fx+ start count) settled) (vector-copy source start (fx+ start count)))
                    (else
                     ;; With a multiple of four on the left, only the last group is short.
                     (let* ((half (fx* 4 (fxdiv (fx+ count 4) 8)))
                            (lefts (sort start half))
                            (rights (sort (fx+ start half) (fx- count half))))
                       (if (and (fx>? half 16) (in-order? less? lefts rights))
                           (vector-append lefts rights)
                           (merge less? lefts rights blank))))))))))

  ;; How many elements at the start of `source`, which is not empty, are sorted already.
  (define (count-in-order less? source)
    (let scan ((count 1))
      (if (or (eq? count (vector-length source))
              (less? (vector-ref source count) (vector-ref source (fx- count 1))))
          count
          (scan (fx+ count 1)))))

  (define (in-order? less? lefts rights)
    (not (less? (vector-ref rights 0) (vector-ref lefts (fx- (vector-length lefts) 1)))))

  ;; Rebinds each two variables in turn, so that they are in order.
  (define-syntax ordering
    (syntax-rules ()
      ((_ less? () body) body)
      ((_ less? ((early late) . more) body)
       (let ((swap? (less? late early)))
         (let ((early (if swap? late early)) (late (if swap? early late)))
           (ordering less? more body))))))

  ;; Sorts up to four elements. Of two that tie, the earlier is always named first.
  (define (sort-few less? source start count)
    (define (item offset) (vector-ref source (fx+ start offset)))
    (case count
      ((4) (let ((a (item 0)) (b (item 1)) (c (item 2)) (d (item 3)))
             (ordering less? ((a b) (c d))
               (if (less? c b)
                   (ordering less? ((a c) (b d) (c b)) (vector a c b d))
                   (vector a b c d)))))
      ((3) (let ((a (item 0)) (b (item 1)) (c (item 2)))
             (ordering less? ((a b))
               (if (less? c b) (ordering less? ((a c)) (vector a c b)) (vector a b c)))))
      ((2) (let ((a (item 0)) (b (item 1)))
             (ordering less? ((a b)) (vector a b))))
      ((1) (vector (item 0)))
      (else source)))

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
