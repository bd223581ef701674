;;; Generators made from other generators. None reads from its source until it is called itself.
(library (scm2rs generators operations)
  (export gcons* gappend gflatten ggroup gmerge gmap gcombine gfilter gremove gstate-filter
          gtake gdrop gtake-while gdrop-while gdelete gdelete-neighbor-dups gindex gselect)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs generators protocol)
          (only (scm2rs generators consumers) generator->list)
          (only (scm2rs core traversal) check-procedure)
          (only (scm2rs arguments) check-natural))

  ;;; Joining and splitting

  (define (gcons* first . more)
    (let ((items (cons first more)))
      (check-generator 'gcons* (list-ref items (length more)))
      (lambda () (if (null? (cdr items)) ((car items)) (pop! items)))))

  (define (gappend . sources)
    (check-generators 'gappend sources)
    (lambda ()
      (let next ()
        (cond ((null? sources) (eof-object))
              ((null? (cdr sources)) ((car sources)))
              (else
               (let ((item ((car sources))))
                 (if (eof-object? item) (begin (pop! sources) (next)) item)))))))

  (define (gflatten source)
    (check-generator 'gflatten source)
    (let ((pending '()))
      (lambda ()
        (let next ()
          (if (pair? pending)
              (pop! pending)
              (with-next (items source)
                (%length 'gflatten items)
                (set! pending items)
                (next)))))))

  (define ggroup
    (case-lambda
      ((source size)
       (check-generator 'ggroup source)
       (unless (and (exact-integer? size) (positive? size))
         (%expected 'ggroup "a positive exact integer" size))
       (lambda ()
         (let ((group (generator->list source size)))
           (if (null? group) (eof-object) group))))
      ((source size padding)
       (gmap (lambda (group) (append group (make-list (- size (length group)) padding)))
             (ggroup source size)))))

  ;; A balanced tree of two-way merges, so an item costs a logarithmic number of comparisons.
  (define (gmerge less? source . more)
    (check-procedure 'gmerge less?)
    (check-generators 'gmerge (cons source more))
    (let merge ((sources (cons source more)) (count (+ (length more) 1)))
      (if (= count 1)
          (car sources)
          (let ((half (quotient count 2)))
            (merge-two less?
                       (merge sources half)
                       (merge (list-tail sources half) (- count half)))))))

  ;; Each side holds a list of the item that it has read and not yet given out, if any.
  (define (merge-two less? left-source right-source)
    (let ((left '()) (right '()))
      (lambda ()
        (when (null? left) (set! left (list (left-source))))
        (when (null? right) (set! right (list (right-source))))
        (cond ((eof-object? (car right)) (if (eof-object? (car left)) (car left) (pop! left)))
              ((or (eof-object? (car left)) (less? (car right) (car left))) (pop! right))
              (else (pop! left))))))

  ;;; Mapping

  (define gmap
    (case-lambda
      ((procedure source)
       (check-procedure 'gmap procedure)
       (check-generator 'gmap source)
       (lambda () (with-next (item source) (procedure item))))
      ((procedure source . more)
       (check-procedure 'gmap procedure)
       (gmap (lambda (items) (apply procedure items)) (columns 'gmap (cons source more))))))

  (define (gcombine combine seed source . more)
    (check-procedure 'gcombine combine)
    (gmap (lambda (items)
            (let-values (((item next-seed) (apply combine (append items (list seed)))))
              (set! seed next-seed)
              item))
          (columns 'gcombine (cons source more))))

  ;;; Filtering

  ;; The items of `source` for which `keep?`, an expression in `item`, is true.
  (define-syntax filtered
    (syntax-rules ()
      ((_ who procedure (item source) keep?)
       (begin
         (check-procedure who procedure)
         (check-generator who source)
         (lambda () (let next () (with-next (item source) (if keep? item (next)))))))))

  (define (gfilter keep? source) (filtered 'gfilter keep? (item source) (keep? item)))
  (define (gremove drop? source) (filtered 'gremove drop? (item source) (not (drop? item))))

  (define (gstate-filter judge state source)
    (filtered 'gstate-filter judge (item source)
              (let-values (((keep? next-state) (judge item state)))
                (set! state next-state)
                keep?)))

  (define (gdrop-while drop? source)
    (let ((dropping? #t))
      (filtered 'gdrop-while drop? (item source)
                (begin (set! dropping? (and dropping? (drop? item)))
                       (not dropping?)))))

  (define gdelete
    (case-lambda
      ((unwanted source) (gdelete unwanted source equal?))
      ((unwanted source same?)
       (filtered 'gdelete same? (item source) (not (same? unwanted item))))))

  (define gdelete-neighbor-dups
    (case-lambda
      ((source) (gdelete-neighbor-dups source equal?))
      ((source same?)
       (let ((kept (eof-object)))
         (filtered 'gdelete-neighbor-dups same? (item source)
                   (and (or (eof-object? kept) (not (same? kept item)))
                        (begin (set! kept item) #t)))))))

  ;;; Selecting by position

  (define gtake
    (case-lambda
      ((source count) (gtake source count (eof-object)))
      ((source count padding)
       (check-generator 'gtake source)
       (check-natural 'gtake count)
       (lambda ()
         (if (eq? count 0)
             (eof-object)
             (let ((item (source)))
               (set! count (- count 1))
               (if (eof-object? item) padding item)))))))

  (define (item-after source skipped)
    (if (eq? skipped 0) (source) (with-next (item source) (item-after source (- skipped 1)))))

  (define (gdrop source count)
    (check-generator 'gdrop source)
    (check-natural 'gdrop count)
    (lambda ()
      (let ((skipped count))
        (set! count 0)
        (item-after source skipped))))

  (define (gtake-while keep? source)
    (check-procedure 'gtake-while keep?)
    (check-generator 'gtake-while source)
    (lambda ()
      (with-next (item source)
        (if (keep? item) item (begin (set! source eof-object) (eof-object))))))

  (define (gindex source indices)
    (check-generators 'gindex (list source indices))
    (let ((position 0))
      (lambda ()
        (with-next (index indices)
          (check-natural 'gindex index)
          (when (< index position) (%fail 'gindex "the indices are not increasing" index))
          (let ((skipped (- index position)))
            (set! position (+ index 1))
            (item-after source skipped))))))

  (define (gselect source truths)
    (gmap car (gfilter cadr (columns 'gselect (list source truths))))))
