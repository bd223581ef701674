;;; The numeric procedures in which R3RS differs from its successors, but for `number->string`.
(library (scm2rs r3rs numbers)
  (export abs rationalize string->number choice exactness-prefix radix-named radix-prefix)
  (import (scm2rs syntax) (scm2rs primitives)
          (prefix (only (scm2rs primitives) rationalize string->number) standard:))

  (define (abs z)
    (unless (number? z) (%expected 'abs "a number" z))
    (magnitude z))

  ;; Every finite real is a rational already, and so its own best approximation.
  (define rationalize
    (case-lambda
      ((x) (if (real? x) x (%expected 'rationalize "a real number" x)))
      ((x tolerance) (standard:rationalize x tolerance))))

  ;; What the association list `choices` has for `name`, a symbol in either case.
  (define (choice who description choices name)
    (let ((entry (and (symbol? name)
                      (assq (string->symbol (string-foldcase (symbol->string name))) choices))))
      (if entry (cdr entry) (%expected who description name))))

  (define (radix-named who name)
    (choice who "the radix b, o, d or x" '((b . 2) (o . 8) (d . 10) (x . 16)) name))

  (define (radix-prefix radix)
    (case radix ((2) "#b") ((8) "#o") ((10) "#d") (else "#x")))

  (define (exactness-prefix z)
    (if (exact? z) "#e" "#i"))

  (define string->number
    (case-lambda
      ((text) (standard:string->number text))
      ((text radix) (standard:string->number text radix))
      ((text exactness radix)
       (define who 'string->number)
       (or (%string->number text
                            (choice who "the exactness e or i" '((e . #t) (i . #f)) exactness)
                            (radix-named who radix))
           (%fail who "this text is not a number" text))))))
