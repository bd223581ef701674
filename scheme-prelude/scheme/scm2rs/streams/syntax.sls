;;; The derived syntax of streams: definitions, loops, comprehensions and matching.
(library (scm2rs streams syntax)
  (export define-stream stream stream-let stream-of stream-match)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs streams cells))

  (define-syntax define-stream
    (syntax-rules ()
      ((_ (name . formals) body0 body ...)
       (define (name . formals) (lazy-stream 'name (let () body0 body ...))))))

  (define-syntax stream
    (syntax-rules ()
      ((_) stream-null)
      ((_ element more ...) (stream-cons element (stream more ...)))))

  (define-syntax stream-let
    (syntax-rules ()
      ((_ name ((variable initial) ...) body0 body ...)
       (let name ((variable initial) ...) (lazy-stream 'name (let () body0 body ...))))))

  (define-syntax stream-of
    (syntax-rules ()
      ((_ element clause ...) (comprehend element stream-null clause ...))))

  ;; The elements that the clauses produce, followed by the stream that `tail` returns.
  (define-syntax comprehend
    (syntax-rules (in is)
      ((_ element tail) (stream-cons element tail))
      ((_ element tail (variable in source) clause ...)
       (let loop ((rest (check-stream 'stream-of source)))
         (lazy-stream 'stream-of
           (let ((cell (first-cell rest)))
             (if cell
                 (let ((variable (cell-element cell)))
                   (comprehend element (loop (cell-rest cell)) clause ...))
                 tail)))))
      ((_ element tail (variable is value) clause ...)
       (let ((variable value)) (comprehend element tail clause ...)))
      ((_ element tail test clause ...)
       (if test (comprehend element tail clause ...) tail))))

  (define-syntax stream-match
    (syntax-rules ()
      ((_ source clause ...)
       (let ((subject (check-stream 'stream-match source)))
         (match-clauses subject clause ...)))))

  (define-syntax match-clauses
    (syntax-rules ()
      ((_ subject) (%fail 'stream-match "no pattern matches the stream" subject))
      ((_ subject (pattern result) clause ...)
       (match-clauses subject (pattern #t result) clause ...))
      ((_ subject (pattern fender result) clause ...)
       (let ((next-clause (lambda () (match-clauses subject clause ...))))
         (match-pattern subject pattern () (if fender result (next-clause)) (next-clause))))))

  ;; The bindings are made last, so no element is evaluated unless the shape fits.
  (define-syntax match-pattern
    (syntax-rules (_)
      ((match subject () bindings success failure)
       (if (first-cell subject) failure (let bindings success)))
      ((match subject _ bindings success failure) (let bindings success))
      ((match subject (_ . more) bindings success failure)
       (match-cell (cell subject) more bindings success failure))
      ((match subject (variable . more) (binding ...) success failure)
       (match-cell (cell subject) more (binding ... (variable (cell-element cell)))
                   success failure))
      ((match subject variable (binding ...) success failure)
       (let (binding ... (variable subject)) success))))

  (define-syntax match-cell
    (syntax-rules ()
      ((_ (cell subject) more bindings success failure)
       (let ((cell (first-cell subject)))
         (if cell
             (match-pattern (cell-rest cell) more bindings success failure)
             failure))))))
