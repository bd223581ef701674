;;; The procedures that Nausicaa's language adds to R6RS or widens.
(library (scm2rs extensions procedures)
  (export = non-negative? non-positive? symbol*->string symbol->string/maybe
          write-with-shared-structure)
  (import (scm2rs syntax) (rename (scm2rs primitives) (= standard=)) (scm2rs core ports)
          (scm2rs printing outline))

  (define =
    (case-lambda
      ((a b) (standard= a b))
      (() #t)
      ((a) (standard= a a))
      (numbers (apply standard= numbers))))

  (define (checked-real who object)
    (if (real? object) object (%expected who "a real number" object)))

  (define (non-negative? x) (>= (checked-real 'non-negative? x) 0))
  (define (non-positive? x) (<= (checked-real 'non-positive? x) 0))

  (define (text-of who object)
    (cond ((string? object) object)
          ((symbol? object) (symbol->string object))
          (else (%expected who "a symbol or a string" object))))

  (define (symbol*->string object) (text-of 'symbol*->string object))
  (define (symbol->string/maybe object) (text-of 'symbol->string/maybe object))

  (define-sharing-writer write-with-shared-structure r6rs:write))
