;;; Three-way comparison of booleans, characters, strings, symbols and numbers.
(library (scm2rs compare atoms)
  (export boolean-compare char-compare char-compare-ci string-compare string-compare-ci
          symbol-compare integer-compare rational-compare real-compare complex-compare
          number-compare define-typed-compare real-order)
  (import (scm2rs syntax) (scm2rs primitives))

  (define-syntax define-typed-compare
    (syntax-rules ()
      ((_ (name x y) type? description order)
       (define (name x y)
         (if (and (type? x) (type? y))
             order
             (%expected 'name description (if (type? x) y x)))))))

  (define-syntax order-by
    (syntax-rules ()
      ((_ same? less? x y) (cond ((same? x y) 0) ((less? x y) -1) (else 1)))))

  (define-typed-compare (boolean-compare x y) boolean? "a boolean"
    (cond ((eq? x y) 0) (y -1) (else 1)))

  (define-typed-compare (char-compare x y) char? "a character"
    (order-by char=? char<? x y))

  (define-typed-compare (char-compare-ci x y) char? "a character"
    (order-by char-ci=? char-ci<? x y))

  (define-typed-compare (string-compare x y) string? "a string"
    (order-by string=? string<? x y))

  (define-typed-compare (string-compare-ci x y) string? "a string"
    (order-by string-ci=? string-ci<? x y))

  (define-typed-compare (symbol-compare x y) symbol? "a symbol"
    (if (eq? x y) 0 (string-compare (symbol->string x) (symbol->string y))))

  ;; A NaN is in no order, so whatever branches on the result raises.
  (define (real-order x y)
    (cond ((< x y) -1) ((> x y) 1) ((= x y) 0) (else +nan.0)))

  (define (complex-order x y)
    (let ((order (real-order (real-part x) (real-part y))))
      (if (eq? order 0) (real-order (imag-part x) (imag-part y)) order)))

  (define-typed-compare (integer-compare x y) integer? "an integer" (real-order x y))
  (define-typed-compare (rational-compare x y) rational? "a rational number" (real-order x y))
  (define-typed-compare (real-compare x y) real? "a real number" (real-order x y))
  (define-typed-compare (complex-compare x y) complex? "a number" (complex-order x y))
  (define-typed-compare (number-compare x y) number? "a number" (complex-order x y)))
