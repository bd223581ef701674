;;; The `number->string` of R3RS, which takes a format such as `(sci 5 2 (radix o))`.
(library (scm2rs r3rs formats)
  (export number->string)
  (import (scm2rs syntax) (scm2rs primitives)
          (prefix (only (scm2rs primitives) number->string) standard:)
          (only (scm2rs r3rs numbers) choice exactness-prefix radix-named radix-prefix)
          (scm2rs r3rs notations))

  (define who 'number->string)
  (define single-precision-bits 24)
  (define most-places 1000000)

  ;;; The parts of a format

  (define (named? object name)
    (and (symbol? object) (string-ci=? (symbol->string object) name)))

  (define (modifier? item)
    (and (pair? item) (or (named? (car item) "exactness") (named? (car item) "radix"))))

  (define (descriptor-of format)
    (unless (and (pair? format) (list? format)) (%expected who "a format list" format))
    (choice who "the format int, rat, fix, flo, sci, rect, polar or heur"
            '((int . int) (rat . rat) (fix . fix) (flo . flo) (sci . sci)
              (rect . rect) (polar . polar) (heur . heur))
            (car format)))

  ;; Returns the parameters, as a vector, and the modifiers.
  (define (split format)
    (let next ((rest (cdr format)) (parameters '()))
      (if (or (null? rest) (modifier? (car rest)))
          (values (list->vector (reverse parameters)) rest)
          (next (cdr rest) (cons (car rest) parameters)))))

  (define (check-parameter-count descriptor parameters)
    (when (> (vector-length parameters)
             (case descriptor ((int heur) 0) ((rat fix flo) 1) (else 2)))
      (%fail who "too many parameters for this format"
             (cons descriptor (vector->list parameters)))))

  (define (parameter parameters index default)
    (if (< index (vector-length parameters)) (vector-ref parameters index) default))

  (define (places parameters index least most default)
    (let ((count (parameter parameters index default)))
      (unless (and (exact-integer? count) (<= least count most))
        (%expected who
                   (string-append "a number of places from " (standard:number->string least)
                                  " to " (standard:number->string most))
                   count))
      count))

  (define (denominator-limit parameters)
    (let ((limit (parameter parameters 0 #f)))
      (unless (or (not limit) (and (exact-integer? limit) (positive? limit)))
        (%expected who "a positive exact integer as the largest denominator" limit))
      limit))

  (define (heuristic? parameters)
    (and (= (vector-length parameters) 1) (named? (vector-ref parameters 0) "h")))

  (define (expressed? option)
    (choice who "e to express a prefix or s to suppress it" '((e . #t) (s . #f)) option))

  ;; Returns the radix and the prefixes that `modifiers` ask for.
  (define (apply-modifiers modifiers z radix)
    (let next ((rest modifiers) (radix radix) (radix? #f) (exactness? #f))
      (if (null? rest)
          (values radix (string-append (if radix? (radix-prefix radix) "")
                                       (if exactness? (exactness-prefix z) "")))
          (let* ((modifier (car rest))
                 (size (and (modifier? modifier) (list? modifier) (length modifier))))
            (cond ((and (eqv? size 2) (named? (car modifier) "exactness"))
                   (next (cdr rest) radix radix? (expressed? (cadr modifier))))
                  ((and (memv size '(2 3)) (named? (car modifier) "radix"))
                   (next (cdr rest) (radix-named who (cadr modifier))
                         (or (= size 2) (expressed? (caddr modifier))) exactness?))
                  (else (%expected who "(exactness s) or (radix r s)" modifier)))))))

  ;;; Real numbers

  ;; A procedure that spells a finite magnitude.
  (define (notation descriptor parameters radix)
    (define (count-from least)
      (places parameters 0 least most-places (digits-in single-precision-bits radix)))
    (case descriptor
      ((int) (lambda (x) (as-integer x radix)))
      ((rat) (let ((limit (denominator-limit parameters)))
               (lambda (x) (as-fraction x limit radix))))
      ((fix) (let ((count (count-from 0)))
               (lambda (x) (as-fixed x count radix))))
      ((flo) (if (heuristic? parameters)
                 (lambda (x) (as-shortest-floating x radix))
                 (let ((count (count-from 1)))
                   (lambda (x) (as-floating x count radix)))))
      ((sci) (if (heuristic? parameters)
                 (lambda (x) (as-shortest-scientific x radix))
                 (let* ((count (count-from 1))
                        (after-point (places parameters 1 0 count (- count 1))))
                   (lambda (x) (as-scientific x count after-point radix)))))
      ((heur) (lambda (x) (standard:number->string x radix)))
      (else (%expected who "a format for a real number" descriptor))))

  ;; What rounds to nothing loses its sign, but a negative zero keeps it.
  (define (shows-minus? x magnitude)
    (or (eqv? x -0.0)
        (and (negative? x)
             (let next ((characters (string->list magnitude)))
               (and (pair? characters)
                    (or (not (memv (car characters) '(#\0 #\.))) (next (cdr characters))))))))

  ;; Returns the sign of x, which may be empty, and the rest of its text.
  (define (signed x spell)
    (cond ((nan? x) (values "+" "nan.0"))
          ((infinite? x) (values (if (negative? x) "-" "+") "inf.0"))
          (else (let ((magnitude (spell (abs x))))
                  (values (if (shows-minus? x magnitude) "-" "") magnitude)))))

  ;; Returns the descriptor, the parameters, the radix and the prefixes for writing z.
  (define (interpret format z outer-radix)
    (let*-values (((descriptor) (descriptor-of format))
                  ((parameters modifiers) (split format))
                  ((radix prefixes) (apply-modifiers modifiers z outer-radix)))
      (check-parameter-count descriptor parameters)
      (values descriptor parameters radix prefixes)))

  ;; Returns the prefixes, the sign and the digits.
  (define (real-pieces x format outer-radix)
    (let*-values (((descriptor parameters radix prefixes) (interpret format x outer-radix))
                  ((sign digits) (signed x (notation descriptor parameters radix))))
      (values prefixes sign digits)))

  (define (real-text x format radix)
    (let-values (((prefixes sign digits) (real-pieces x format radix)))
      (string-append prefixes sign digits)))

  ;;; Complex numbers

  (define (part-format parameters index)
    (parameter parameters index '(heur)))

  (define (rectangular-text z parameters radix)
    (let-values (((prefixes sign digits)
                  (real-pieces (imag-part z) (part-format parameters 1) radix)))
      (string-append (real-text (real-part z) (part-format parameters 0) radix)
                     (if (string=? sign "") "+" sign) prefixes digits "i")))

  (define (polar-text z parameters radix)
    (string-append (real-text (magnitude z) (part-format parameters 0) radix)
                   "@"
                   (real-text (if (eqv? z 0) 0 (angle z)) (part-format parameters 1) radix)))

  (define (formatted z format)
    (unless (number? z) (%expected who "a number" z))
    (let-values (((descriptor parameters radix prefixes) (interpret format z 10)))
      (cond ((eq? descriptor 'polar) (string-append prefixes (polar-text z parameters radix)))
            ((or (eq? descriptor 'rect) (and (eq? descriptor 'heur) (not (real? z))))
             (string-append prefixes (rectangular-text z parameters radix)))
            ((real-valued? z) (real-text (real-part z) format 10))
            (else (%fail who "this format is only for real numbers" format z)))))

  (define number->string
    (case-lambda
      ((z) (formatted z '(heur)))
      ((z format) (if (number? format) (standard:number->string z format) (formatted z format))))))
