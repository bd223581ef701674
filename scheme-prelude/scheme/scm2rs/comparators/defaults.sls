;;; The default order and hash of SRFI 128, and the comparators registered to extend them.
(library (scm2rs comparators defaults)
  (export default=? default<? default-hash boolean-hash char-hash char-ci-hash number-hash
          comparator-register-default! hash-limit mix-hashes)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs sequences arguments)
          (scm2rs comparators type))

  (define registered '())

  (define (comparator-register-default! comparator)
    (check-comparator 'comparator-register-default! comparator)
    (when (eq? (equality-of comparator) default=?)
      (%fail 'comparator-register-default! "the default comparator cannot extend itself"))
    (set! registered (cons comparator registered)))

  ;; The tail of `registered` that starts with the object's comparator, or #f.
  (define (registration object)
    (memp (lambda (comparator) ((type-test-of comparator) object)) registered))

  ;;; Order

  ;; Objects of different types are in the order of their ranks.
  (define (rank object)
    (cond ((null? object) 'null)
          ((pair? object) 'pair)
          ((boolean? object) 'boolean)
          ((char? object) 'char)
          ((string? object) 'string)
          ((symbol? object) 'symbol)
          ((number? object) 'number)
          ((vector? object) 'vector)
          ((bytevector? object) 'bytevector)
          (else (registration object))))

  (define (rank-position rank)
    (cond ((symbol? rank)
           (- (length (memq rank
                            '(null pair boolean char string symbol number vector bytevector)))))
          (rank (length rank))
          (else 0)))

  (define-syntax sign-by
    (syntax-rules ()
      ((_ same? less? left right) (cond ((same? left right) 0) ((less? left right) -1) (else 1)))))

  (define-syntax unless-tied
    (syntax-rules ()
      ((_ first second) (let ((sign first)) (if (eq? sign 0) second sign)))))

  ;; `lagging` follows `left` at half speed, and so meets it in a circular list.
  (define (compare-pairs left right ordering?)
    (let next ((left left) (right right) (lagging left) (move? #f))
      (if (and (pair? left) (pair? right))
          (unless-tied (compare (car left) (car right) ordering?)
                       (let ((lagging (if move? (cdr lagging) lagging)))
                         (when (eq? lagging (cdr left))
                           (%fail 'make-default-comparator "cannot compare a circular list" left))
                         (next (cdr left) (cdr right) lagging (not move?))))
          (compare left right ordering?))))

  (define (compare-indexed size ref left right ordering?)
    (unless-tied (sign-by = < (size left) (size right))
                 (let next ((index 0))
                   (if (= index (size left))
                       0
                       (unless-tied (compare (ref left index) (ref right index) ordering?)
                                    (next (+ index 1)))))))

  ;; Returns -1, 0 or 1. Unless `ordering?` is true, only being 0 or not has a meaning.
  (define (compare left right ordering?)
    (if (eqv? left right)
        0
        (let ((kind (rank left)) (other (rank right)))
          (if (eq? kind other)
              (compare-alike kind left right ordering?)
              (sign-by = < (rank-position kind) (rank-position other))))))

  (define (compare-alike kind left right ordering?)
    (case kind
      ((pair) (compare-pairs left right ordering?))
      ((boolean) (if left 1 -1))
      ((char) (sign-by char=? char<? left right))
      ((string) (sign-by string=? string<? left right))
      ((symbol) (if (string<? (symbol->string left) (symbol->string right)) -1 1))
      ((number) (unless-tied (sign-by = < (real-part left) (real-part right))
                             (sign-by = < (imag-part left) (imag-part right))))
      ((vector) (compare-indexed vector-length vector-ref left right ordering?))
      ((bytevector) (compare-indexed bytevector-length bytevector-u8-ref left right ordering?))
      (else (cond ((and kind ((equality-of (car kind)) left right)) 0)
                  ((not ordering?) 1)
                  (kind (if ((ordering-for 'make-default-comparator (car kind)) left right) -1 1))
                  (else (%fail 'make-default-comparator "no comparator is registered to order these"
                               left right))))))

  (define (default=? left right) (eq? (compare left right #f) 0))
  (define (default<? left right) (eq? (compare left right #t) -1))

  ;;; Hashing

  (define hash-limit (expt 2 32))

  (define (mix-hashes earlier later) (bitwise-and (+ (* earlier 16777619) later) (- hash-limit 1)))

  (define (boolean-hash object)
    (cond ((not (boolean? object)) (%expected 'boolean-hash "a boolean" object))
          (object 1)
          (else 0)))

  (define (char-hash object) (char->integer (check-character 'char-hash object)))

  (define (char-ci-hash object) (char-hash (char-foldcase (check-character 'char-ci-hash object))))

  ;; Numbers that are `=` hash alike, whatever their exactness.
  (define (number-hash object)
    (define (real-hash real) (equal-hash (if (finite? real) (exact real) real)))
    (cond ((not (number? object)) (%expected 'number-hash "a number" object))
          ((zero? (imag-part object)) (real-hash (real-part object)))
          (else (mix-hashes (real-hash (real-part object)) (real-hash (imag-part object))))))

  (define (atom-hash object)
    (let ((kind (rank object)))
      (case kind
        ((boolean) (boolean-hash object))
        ((char) (char-hash object))
        ((string) (string-hash object))
        ((symbol) (symbol-hash object))
        ((number) (number-hash object))
        ((null bytevector #f) (equal-hash object))
        (else (if (hash-of (car kind)) ((hash-of (car kind)) object) 0)))))

  ;; Looking at a bounded number of parts makes circular data safe.
  (define parts-hashed 1024)

  (define (structure-hash object)
    (let next ((pending (list object)) (fuel parts-hashed) (hash 1))
      (if (or (null? pending) (zero? fuel))
          hash
          (let ((part (car pending)) (rest (cdr pending)) (fuel (- fuel 1)))
            (cond ((pair? part) (next (cons* (car part) (cdr part) rest) fuel (mix-hashes hash 2)))
                  ((vector? part)
                   (next (append (vector->list part 0 (min (vector-length part) fuel)) rest)
                         fuel (mix-hashes hash (vector-length part))))
                  (else (next rest fuel (mix-hashes hash (atom-hash part)))))))))

  (define (default-hash object)
    (if (or (pair? object) (vector? object)) (structure-hash object) (atom-hash object))))
