;;; SRFI 43: SRFI 133's predecessor, whose iterators pass the index first and whose `vector-copy`
;;; can pad.
(library (srfi 43)
  (export make-vector vector vector-unfold vector-unfold-right vector-copy vector-reverse-copy
          vector-append vector-concatenate vector? vector-empty? vector= vector-ref vector-length
          vector-fold vector-fold-right vector-map vector-map! vector-for-each vector-count
          vector-index vector-index-right vector-skip vector-skip-right vector-binary-search
          vector-any vector-every vector-set! vector-swap! vector-fill! vector-reverse!
          vector-copy! vector-reverse-copy! vector->list reverse-vector->list list->vector
          reverse-list->vector)
  (import (scm2rs syntax)
          (except (srfi 133) vector-copy vector-fold vector-fold-right vector-map vector-map!
                  vector-for-each vector-count)
          (scm2rs sequences arguments) (scm2rs sequences slices) (scm2rs sequences loops)
          (only (scm2rs sequences building) pad-right) (only (scm2rs primitives) - greatest-fixnum))

  (define-folds vector
    (vector-fold fold-up index+state+elements shorter-length)
    (vector-fold-right fold-down index+state+elements shorter-length))

  (define-traversals vector
    (vector-map map-indices index+elements shorter-length)
    (vector-map! store-indices! index+elements shorter-length)
    (vector-for-each visit-indices index+elements shorter-length)
    (vector-count count-indices index+elements shorter-length))

  (define-procedures who
    ((vector-copy items (start 0) (end (checked-length who 'vector items)) (fill #f))
     (let ((slice (tail-slice who 'vector items start)))
       (check-within who end start (greatest-fixnum))
       (pad-right slice (- end start) fill)))))
