;;; Streams: the type, its constructors and accessors, and the loops that take one apart.
(library (scm2rs streams cells)
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
          stream-lambda
          check-stream lazy-stream first-cell cell-element cell-rest with-first-cell
          stream-cons/value stream-cons/cell)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records) (scm2rs core promises))

  ;; The promise yields a cell, or #f at the end. Wrapping it keeps streams and promises disjoint.
  (define-record-type (stream wrap-promise stream?)
    (fields promise)
    (opaque #t))

  ;; A cell is a pair of the element, which has to be forced, and the rest of the stream.
  (define (cell-element cell) (force (car cell)))
  (define (cell-rest cell) (cdr cell))

  (define (stream-of-cell cell) (wrap-promise (make-promise cell)))

  (define stream-null (stream-of-cell #f))

  (define (check-stream who object)
    (if (stream? object) object (%expected who "a stream" object)))

  (define (first-cell stream) (force (stream-promise stream)))

  ;; The stream that `expression` returns, evaluated on demand. A chain of these runs in constant
  ;; space, which is how every lazy loop is written.
  (define-syntax lazy-stream
    (syntax-rules ()
      ((_ who expression)
       (wrap-promise (delay-force (stream-promise (check-stream who expression)))))))

  (define-syntax stream-lambda
    (syntax-rules ()
      ((_ formals body0 body ...)
       (lambda formals (lazy-stream 'stream-lambda (let () body0 body ...))))))

  (define-syntax stream-cons
    (syntax-rules ()
      ((_ element rest)
       (stream-of-cell (cons (delay element) (lazy-stream 'stream-cons rest))))))

  ;; As `stream-cons` on evaluated arguments. `force` returns anything but a promise as it is.
  (define (stream-cons/value element rest)
    (stream-of-cell (cons (if (promise? element) (delay element) element) rest)))

  ;; Puts the element of `cell` before `rest` without evaluating it.
  (define (stream-cons/cell cell rest)
    (stream-of-cell (cons (car cell) rest)))

  ;; A lazy stream that ends if `source` does, and is otherwise `body` with the first cell bound.
  (define-syntax with-first-cell
    (syntax-rules ()
      ((_ (cell source) body)
       (wrap-promise
        (delay-force (let ((cell (first-cell source)))
                       (stream-promise (if cell body stream-null))))))))

  (define (stream-null? object)
    (and (stream? object) (not (first-cell object))))

  (define (stream-pair? object)
    (and (stream? object) (first-cell object) #t))

  (define (required-cell who object)
    (or (and (stream? object) (first-cell object))
        (%expected who "a non-empty stream" object)))

  (define (stream-car stream) (cell-element (required-cell 'stream-car stream)))
  (define (stream-cdr stream) (cell-rest (required-cell 'stream-cdr stream))))
