;;; SRFI 133: the vector library that is compatible with R7RS.
(library (srfi 133)
  (export make-vector vector vector-unfold vector-unfold-right vector-copy vector-reverse-copy
          vector-append vector-concatenate vector-append-subvectors vector? vector-empty? vector=
          vector-ref vector-length vector-fold vector-fold-right vector-map vector-map!
          vector-for-each vector-count vector-cumulate vector-index vector-index-right vector-skip
          vector-skip-right vector-binary-search vector-any vector-every vector-partition
          vector-set! vector-swap! vector-fill! vector-reverse! vector-copy! vector-reverse-copy!
          vector-unfold! vector-unfold-right! vector->list reverse-vector->list list->vector
          reverse-list->vector vector->string string->vector)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core drafts) (scm2rs core lists)
          (rename (scm2rs core vectors-r7rs)
                  (r7rs:vector-map vector-map) (r7rs:vector-for-each vector-for-each))
          (scm2rs sequences arguments) (scm2rs sequences slices) (scm2rs sequences loops)
          (scm2rs sequences building) (scm2rs sequences selecting) (scm2rs sequences comparing))

  (define (part who items range) (optional-slice who 'vector items range))
  (define (whole who items) (whole-slice who 'vector items))

  (define-folds vector
    (vector-fold fold-up state+elements shorter-length)
    (vector-fold-right fold-down state+elements shorter-length))

  (define-traversals vector
    (vector-map! store-indices! elements shorter-length)
    (vector-count count-indices elements shorter-length)
    (vector-index first-hit elements shorter-length)
    (vector-index-right last-hit elements same-length)
    (vector-skip first-miss elements shorter-length)
    (vector-skip-right last-miss elements same-length)
    (vector-any any-index elements shorter-length)
    (vector-every every-index elements shorter-length))

  ;; Generates an element for each index that `fold` visits. `(store target index element)` returns
  ;; the target to go on with, and the last one is the result.
  (define (unfold-indices fold generate seeds store slice)
    (check-procedure (slice-who slice) generate)
    (car (fold (lambda (index state)
                 (let-values (((element . seeds) (apply generate index (cdr state))))
                   (cons (store (car state) index element) seeds)))
               (cons (slice-items slice) seeds)
               slice)))

  (define (store-in-place! target index element)
    (vector-set! target index element)
    target)

  ;; A draft with the elements in the order of their generation, in which `index` has `position`.
  (define (unfold-draft who fold position generate size seeds)
    (check-size who size)
    (let ((blank (make-blank)))
      (whole who
             (unfold-indices fold generate seeds
                             (lambda (draft index element)
                               (extend-draft draft (position index) element blank))
                             (whole who (make-vector size blank))))))

  (define-procedures who
    ((vector-unfold generate size . seeds)
     (copy-slice (unfold-draft who fold-up values generate size seeds)))
    ((vector-unfold-right generate size . seeds)
     (reversed-copy
      (unfold-draft who fold-down (lambda (index) (fx- (fx- size 1) index)) generate size seeds)))
    ((vector-unfold! generate items start end . seeds)
     (unfold-indices fold-up generate seeds store-in-place!
                     (checked-slice who 'vector items start end))
     (if #f #f))
    ((vector-unfold-right! generate items start end . seeds)
     (unfold-indices fold-down generate seeds store-in-place!
                     (checked-slice who 'vector items start end))
     (if #f #f))

    ((vector-append-subvectors . arguments)
     (let loop ((rest arguments) (parts '()))
       (cond ((null? rest) (concatenate who 'vector (reverse parts)))
             ((and (pair? (cdr rest)) (pair? (cddr rest)))
              (let ((slice (checked-slice who 'vector (car rest) (cadr rest) (caddr rest))))
                (loop (cdddr rest) (cons (copy-slice slice) parts))))
             (else (%expected who "a vector, a start and an end" rest)))))

    ((vector-empty? items) (eq? (checked-length who 'vector items) 0))
    ((vector= same? . vectors)
     (check-procedure who same?)
     (let loop ((slices (map (lambda (items) (whole who items)) vectors)))
       (or (null? slices)
           (null? (cdr slices))
           (and (same-slices? same? (car slices) (cadr slices)) (loop (cdr slices))))))

    ((vector-cumulate combine state items)
     (check-procedure who combine)
     (let ((blank (make-blank)) (slice (whole who items)))
       (vector-copy
        (fold-up (lambda (index draft)
                   (let ((previous (if (eq? index 0) state (vector-ref draft (fx- index 1)))))
                     (extend-draft draft index (combine previous (vector-ref items index)) blank)))
                 (make-vector (slice-size slice) blank)
                 slice))))
    ((vector-partition test items)
     (check-procedure who test)
     (let-values (((passed failed) (partition test (slice->list (whole who items)))))
       (values (list->vector (append passed failed)) (length passed))))
    ((vector-binary-search items value compare) (binary-search (whole who items) value compare))

    ((vector-reverse-copy items . range) (reversed-copy (part who items range)))
    ((vector-reverse! items . range) (reverse-slice! (part who items range)))
    ((vector-reverse-copy! target at items . range)
     (reverse-copy-into! (tail-slice who 'vector target at) (part who items range)))
    ((reverse-vector->list items . range) (slice->reversed-list (part who items range)))))
