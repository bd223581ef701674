;;; The comparator type of SRFI 128.
(library (scm2rs comparators type)
  (export new-comparator comparator? check-comparator
          type-test-of equality-of ordering-of hash-of ordering-for hash-for)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records))

  ;; The ordering and the hash function are #f if they were not supplied.
  (define-record-type (comparator new-comparator comparator?)
    (opaque #t)
    (fields (immutable type-test type-test-of) (immutable equality equality-of)
            (immutable ordering ordering-of) (immutable hash hash-of)))

  (define (check-comparator who object)
    (if (comparator? object) object (%expected who "a comparator" object)))

  ;; These always return a procedure, which blames `who` if it stands for a missing one.
  (define (ordering-for who comparator)
    (or (ordering-of (check-comparator who comparator))
        (lambda (left right) (%fail who "the comparator has no ordering" left right))))

  (define (hash-for who comparator)
    (or (hash-of (check-comparator who comparator))
        (lambda (object) (%fail who "the comparator has no hash function" object)))))
