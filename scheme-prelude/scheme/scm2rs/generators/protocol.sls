;;; What the generator libraries share. A generator is a thunk that returns an end-of-file object
;;; once it is exhausted.
(library (scm2rs generators protocol)
  (export check-generator check-generators with-next pop! columns)
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core lists) for-each))

  (define (check-generator who object)
    (unless (procedure? object) (%expected who "a generator" object)))

  (define (check-generators who sources)
    (for-each (lambda (source) (check-generator who source)) sources))

  (define-syntax pop!
    (syntax-rules ()
      ((_ items) (let ((item (car items))) (set! items (cdr items)) item))))

  ;; Evaluates the body with the next item of `source`; without one, returns the end-of-file object.
  (define-syntax with-next
    (syntax-rules ()
      ((_ (item source) body ...)
       (let ((item (source)))
         (if (eof-object? item) item (begin body ...))))))

  ;; A generator of lists with an item from each source, which ends with the first of them.
  (define (columns who sources)
    (check-generators who sources)
    (lambda ()
      (let loop ((rest sources) (items '()))
        (if (null? rest)
            (reverse items)
            (with-next (item (car rest)) (loop (cdr rest) (cons item items))))))))
