;;; Enumerations: sets of symbols from a fixed, ordered universe.
(library (scm2rs core enums)
  (export make-enumeration define-enumeration enum-set? enum-set-universe enum-set-indexer
          enum-set-constructor enum-set->list enum-set-member? enum-set-subset? enum-set=?
          enum-set-union enum-set-intersection enum-set-difference enum-set-complement
          enum-set-projection)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core hashtables) (scm2rs core records)
          (only (scm2rs core lists) filter for-all fold-left))

  ;; `indices` is a hashtable from each symbol to its place in the vector `symbols`.
  (define-record-type universe
    (fields symbols indices)
    (opaque #t))

  ;; Bit n of `mask` is set if the universe's symbol number n is a member.
  (define-record-type (enum-set make-set enum-set?)
    (fields (immutable universe set-universe) (immutable mask set-mask))
    (opaque #t)
    (sealed #t))

  (define (check-set who object)
    (unless (enum-set? object) (%expected who "an enum set" object)))

  (define (check-symbols who object)
    (unless (and (list? object) (for-all symbol? object))
      (%expected who "a list of symbols" object)))

  (define (index-in universe symbol)
    (hashtable-ref (universe-indices universe) symbol #f))

  (define (full-mask universe)
    (- (bitwise-arithmetic-shift-left 1 (vector-length (universe-symbols universe))) 1))

  (define (make-enumeration symbols)
    (check-symbols 'make-enumeration symbols)
    (let* ((indices (make-eq-hashtable))
           (distinct (fold-left (lambda (distinct symbol)
                                  (cond ((hashtable-contains? indices symbol) distinct)
                                        (else
                                         (hashtable-set! indices symbol (hashtable-size indices))
                                         (cons symbol distinct))))
                                '() symbols))
           (universe (make-universe (list->vector (reverse distinct)) indices)))
      (make-set universe (full-mask universe))))

  (define (subset-of universe symbols)
    (make-set universe
              (fold-left (lambda (mask symbol)
                           (let ((index (index-in universe symbol)))
                             (unless index
                               (%fail 'enum-set-constructor "not in the enumeration" symbol))
                             (bitwise-ior mask (bitwise-arithmetic-shift-left 1 index))))
                         0 symbols)))

  (define (enum-set-universe set)
    (check-set 'enum-set-universe set)
    (make-set (set-universe set) (full-mask (set-universe set))))

  (define (enum-set-indexer set)
    (check-set 'enum-set-indexer set)
    (lambda (symbol)
      (unless (symbol? symbol) (%expected 'enum-set-indexer "a symbol" symbol))
      (index-in (set-universe set) symbol)))

  (define (enum-set-constructor set)
    (check-set 'enum-set-constructor set)
    (lambda (symbols)
      (check-symbols 'enum-set-constructor symbols)
      (subset-of (set-universe set) symbols)))

  (define (enum-set-member? symbol set)
    (unless (symbol? symbol) (%expected 'enum-set-member? "a symbol" symbol))
    (check-set 'enum-set-member? set)
    (let ((index (index-in (set-universe set) symbol)))
      (and index (bitwise-bit-set? (set-mask set) index))))

  (define (enum-set->list set)
    (check-set 'enum-set->list set)
    (filter (lambda (symbol) (enum-set-member? symbol set))
            (vector->list (universe-symbols (set-universe set)))))

  (define (subset? who a b)
    (define (members-within? a b)
      (for-all (lambda (symbol) (enum-set-member? symbol b)) (enum-set->list a)))
    (check-set who a)
    (check-set who b)
    (if (eq? (set-universe a) (set-universe b))
        (zero? (bitwise-and (set-mask a) (bitwise-not (set-mask b))))
        (and (members-within? (enum-set-universe a) (enum-set-universe b))
             (members-within? a b))))

  (define (enum-set-subset? a b)
    (subset? 'enum-set-subset? a b))

  (define (enum-set=? a b)
    (and (subset? 'enum-set=? a b) (subset? 'enum-set=? b a)))

  (define (combine who operation a b)
    (check-set who a)
    (check-set who b)
    (unless (eq? (set-universe a) (set-universe b))
      (%fail who "the sets are of different enumeration types" a b))
    (make-set (set-universe a) (operation (set-mask a) (set-mask b))))

  (define (enum-set-union a b)
    (combine 'enum-set-union bitwise-ior a b))

  (define (enum-set-intersection a b)
    (combine 'enum-set-intersection bitwise-and a b))

  (define (enum-set-difference a b)
    (combine 'enum-set-difference (lambda (a b) (bitwise-and a (bitwise-not b))) a b))

  (define (enum-set-complement set)
    (check-set 'enum-set-complement set)
    (enum-set-difference (enum-set-universe set) set))

  (define (enum-set-projection set target)
    (check-set 'enum-set-projection set)
    (check-set 'enum-set-projection target)
    (let ((universe (set-universe target)))
      (subset-of universe
                 (filter (lambda (symbol) (index-in universe symbol)) (enum-set->list set)))))

  (define-syntax define-enumeration
    (lambda (form)
      (syntax-case form ()
        ((_ type-name (symbol ...) constructor)
         (for-all identifier? #'(type-name symbol ... constructor))
         #'(begin
             (define universe (set-universe (make-enumeration '(symbol ...))))
             (define-syntax type-name
               (lambda (use)
                 (syntax-case use ()
                   ((_ name) (memq (syntax->datum #'name) '(symbol ...)) #''name)
                   (_ (syntax-violation #f "expected a symbol of the enumeration" use)))))
             (define-syntax constructor
               (syntax-rules ()
                 ((_ name (... ...))
                  (subset-of universe (list (type-name name) (... ...))))))))
        (_ (syntax-violation #f "expected (define-enumeration name (symbol ...) constructor)" form))))))
