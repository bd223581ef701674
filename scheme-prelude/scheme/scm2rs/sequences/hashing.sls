;;; The `string-hash` that SRFI 13, SRFI 69 and SRFI 125 share.
(library (scm2rs sequences hashing)
  (export string-hash)
  (import (scm2rs syntax) (rename (scm2rs primitives) (string-hash r6rs:string-hash))
          (scm2rs sequences arguments) (scm2rs sequences slices))

  (define-procedures who
    ((string-hash text (bound 0) . range)
     (let ((slice (optional-slice who 'string text range)))
       (let-slice (slice text start end)
         (bounded-hash who (r6rs:string-hash (if (null? range) text (substring text start end)))
                       bound))))))
