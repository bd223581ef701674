;;; SRFI 151: bitwise operations on exact integers.
(library (srfi 151)
  (export bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor
          bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2
          arithmetic-shift bit-count integer-length bitwise-if
          bit-set? copy-bit bit-swap any-bit-set? every-bit-set? first-set-bit
          bit-field bit-field-any? bit-field-every? bit-field-clear bit-field-set
          bit-field-replace bit-field-replace-same bit-field-rotate bit-field-reverse
          bits->list list->bits bits->vector vector->bits bits
          bitwise-fold bitwise-for-each bitwise-unfold make-bitwise-generator)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs arguments)
          (scm2rs sequences arguments))

  ;; Every argument is an exact integer. A `#(start end)` among the formals stands for two that
  ;; delimit a field, and an `#(index)` for one that is not negative.
  (define-syntax define-operations
    (syntax-rules ()
      ((_ ((name . formals) body) ...) (begin (define-operation name formals () () body) ...))))

  (define-syntax define-operation
    (syntax-rules ()
      ((_ name () formals (check ...) body) (define (name . formals) check ... body))
      ((_ name (#(start end) . more) (formal ...) (check ...) body)
       (define-operation name more (formal ... start end)
         (check ... (check-field 'name start end)) body))
      ((_ name (#(index) . more) (formal ...) (check ...) body)
       (define-operation name more (formal ... index) (check ... (check-natural 'name index)) body))
      ((_ name (number . more) (formal ...) (check ...) body)
       (define-operation name more (formal ... number)
         (check ... (check-integer 'name number)) body))))

  (define (check-field who start end)
    (check-natural who start)
    (check-natural who end)
    (when (> start end) (%fail who "the field ends before it starts" start end)))

  (define (check-boolean who object)
    (if (boolean? object) object (%expected who "a boolean" object)))

  (define (with-bit number index set?) (bitwise-copy-bit number index (if set? 1 0)))

  (define-operations
    ((bitwise-nand left right) (bitwise-not (bitwise-and left right)))
    ((bitwise-nor left right) (bitwise-not (bitwise-ior left right)))
    ((bitwise-andc1 left right) (bitwise-and (bitwise-not left) right))
    ((bitwise-andc2 left right) (bitwise-and left (bitwise-not right)))
    ((bitwise-orc1 left right) (bitwise-ior (bitwise-not left) right))
    ((bitwise-orc2 left right) (bitwise-ior left (bitwise-not right)))
    ((arithmetic-shift number count) (bitwise-arithmetic-shift number count))
    ((bit-count number) (bitwise-bit-count (if (negative? number) (bitwise-not number) number)))
    ((integer-length number) (bitwise-length number))
    ((bit-set? #(index) number) (bitwise-bit-set? number index))
    ((bit-swap #(first) #(second) number)
     (with-bit (with-bit number first (bitwise-bit-set? number second))
               second (bitwise-bit-set? number first)))
    ((any-bit-set? mask number) (not (zero? (bitwise-and mask number))))
    ((every-bit-set? mask number) (= mask (bitwise-and mask number)))
    ((first-set-bit number) (bitwise-first-bit-set number))
    ((bit-field number #(start end)) (bitwise-bit-field number start end))
    ((bit-field-any? number #(start end)) (not (zero? (bitwise-bit-field number start end))))
    ((bit-field-every? number #(start end))
     (zero? (bitwise-bit-field (bitwise-not number) start end)))
    ((bit-field-clear number #(start end)) (bitwise-copy-bit-field number start end 0))
    ((bit-field-set number #(start end)) (bitwise-copy-bit-field number start end -1))
    ((bit-field-replace number source #(start end))
     (bitwise-copy-bit-field number start end source))
    ((bit-field-replace-same number source #(start end))
     (bitwise-copy-bit-field number start end (bitwise-arithmetic-shift-right source start)))
    ((bit-field-rotate number count #(start end))
     (if (= start end)
         number
         (bitwise-rotate-bit-field number start end (mod count (- end start)))))
    ((bit-field-reverse number #(start end)) (bitwise-reverse-bit-field number start end)))

  (define (bit-vector who number size)
    (check-integer who number)
    (when size (check-size who size))
    (let* ((size (or size (bitwise-length number)))
           (flags (make-vector size))
           (field (bitwise-bit-field number 0 size)))
      (do ((index 0 (+ index 1)))
          ((= index size) flags)
        (vector-set! flags index (bitwise-bit-set? field index)))))

  (define (bit-list who number size) (vector->list (bit-vector who number size)))

  ;; By way of digits, since adding one bit at a time to a bignum takes quadratic time.
  (define (booleans->integer who flags)
    (%length who flags)
    (let ((digits (fold-left (lambda (digits flag)
                               (cons (if (check-boolean who flag) #\1 #\0) digits))
                             '() flags)))
      (if (null? digits) 0 (string->number (list->string digits) 2))))

  (define-procedures who
    ((bitwise-eqv . numbers)
     (fold-left (lambda (result number)
                  (bitwise-not (bitwise-xor result (check-integer who number))))
                -1 numbers))

    ((copy-bit index number set?)
     (check-natural who index)
     (with-bit (check-integer who number) index (check-boolean who set?)))

    ((bits->list number (size #f)) (bit-list who number size))
    ((bits->vector number (size #f)) (bit-vector who number size))
    ((list->bits flags) (booleans->integer who flags))
    ((bits . flags) (booleans->integer who flags))
    ((vector->bits flags)
     (booleans->integer who
                        (if (vector? flags) (vector->list flags) (%expected who "a vector" flags))))

    ((bitwise-fold combine seed number)
     (check-procedure who combine)
     (fold-left (lambda (result flag) (combine flag result)) seed (bit-list who number #f)))

    ((bitwise-for-each visit number)
     (check-procedure who visit)
     (for-each visit (bit-list who number #f)))

    ((bitwise-unfold stop? mapper successor seed)
     (for-each (lambda (object) (check-procedure who object)) (list stop? mapper successor))
     (let unfold ((seed seed) (flags '()))
       (if (stop? seed)
           (booleans->integer who (reverse flags))
           (let ((flag (and (mapper seed) #t)))
             (unfold (successor seed) (cons flag flags))))))

    ((make-bitwise-generator number)
     (check-integer who number)
     (let ((index -1))
       (lambda ()
         (set! index (+ index 1))
         (bitwise-bit-set? number index))))))
