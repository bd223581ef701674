;;; SRFI 128: comparators.
(library (srfi 128)
  (export comparator? comparator-ordered? comparator-hashable?
          make-comparator make-pair-comparator make-list-comparator make-vector-comparator
          make-eq-comparator make-eqv-comparator make-equal-comparator
          boolean-hash char-hash char-ci-hash string-hash string-ci-hash symbol-hash number-hash
          hash-bound hash-salt make-default-comparator default-hash comparator-register-default!
          comparator-type-test-predicate comparator-equality-predicate
          comparator-ordering-predicate comparator-hash-function
          comparator-test-type comparator-check-type comparator-hash
          =? <? >? <=? >=? comparator-if<=>)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs core promises)
          (scm2rs sequences arguments) (scm2rs comparators type) (scm2rs comparators defaults))

  (define (anything? object) #t)

  (define default-comparator (new-comparator anything? default=? default<? default-hash))

  (define (make-default-comparator) default-comparator)
  (define (make-eq-comparator) (new-comparator anything? eq? default<? default-hash))
  (define (make-eqv-comparator) (new-comparator anything? eqv? default<? default-hash))
  (define (make-equal-comparator) (new-comparator anything? equal? default<? default-hash))

  (define salt (delay (mod (exact (floor (* (current-second) 1e6))) hash-limit)))

  (define-syntax hash-bound (syntax-rules () ((_) hash-limit)))
  (define-syntax hash-salt (syntax-rules () ((_) (force salt))))

  (define (check-procedures who . objects)
    (for-each (lambda (object) (check-procedure who object)) objects))

  ;; Compares sequences by the lists that `elements` makes of them: by length if `shortest-first?`,
  ;; and then lexicographically.
  (define (sequence-comparator element type-test elements shortest-first?)
    (define same? (equality-of element))
    (define less? (ordering-of element))
    (define hash (hash-of element))
    (define (past-common-prefix left right receive)
      (if (and (pair? left) (pair? right) (same? (car left) (car right)))
          (past-common-prefix (cdr left) (cdr right) receive)
          (receive left right)))
    (define (precedes? left right)
      (if (and shortest-first? (not (= (length left) (length right))))
          (< (length left) (length right))
          (past-common-prefix left right
                              (lambda (left right)
                                (and (pair? right)
                                     (or (null? left) (less? (car left) (car right))))))))
    (new-comparator
     (lambda (object)
       (and (type-test object) (for-all (type-test-of element) (elements object)) #t))
     (lambda (left right)
       (past-common-prefix (elements left) (elements right)
                           (lambda (left right) (and (null? left) (null? right)))))
     (and less? (lambda (left right) (precedes? (elements left) (elements right))))
     (and hash
          (lambda (object)
            (fold-left (lambda (mixed item) (mix-hashes mixed (hash item))) 1 (elements object))))))

  (define (holds-in-turn? relation first second more)
    (and (relation first second)
         (or (null? more) (holds-in-turn? relation second (car more) (cdr more)))))

  ;; In `test`, `same?` and `less?` are the comparator's predicates.
  (define-syntax define-relations
    (syntax-rules ()
      ((_ (same? less? left right) (name test) ...)
       (begin
         (define (name comparator first second . more)
           (let ((less? (ordering-for 'name comparator)))
             (let ((same? (equality-of comparator)))
               (and (holds-in-turn? (lambda (left right) test) first second more) #t))))
         ...))))

  (define-relations (same? less? left right)
    (=? (same? left right))
    (<? (less? left right))
    (>? (less? right left))
    (<=? (or (same? left right) (less? left right)))
    (>=? (or (same? left right) (less? right left))))

  (define (three-way comparator left right)
    (cond (((ordering-for 'comparator-if<=> comparator) left right) 'less)
          (((equality-of comparator) left right) 'equal)
          (else 'greater)))

  (define-syntax comparator-if<=>
    (syntax-rules ()
      ((_ left right if-less if-equal if-greater)
       (comparator-if<=> default-comparator left right if-less if-equal if-greater))
      ((_ comparator left right if-less if-equal if-greater)
       (case (three-way comparator left right)
         ((less) if-less)
         ((equal) if-equal)
         (else if-greater)))))

  (define-procedures who
    ((make-comparator type-test equality ordering hash)
     (check-procedures who type-test equality)
     (apply check-procedures who (remq #f (list ordering hash)))
     (new-comparator type-test equality ordering hash))

    ((make-pair-comparator cars cdrs)
     (check-comparator who cars)
     (check-comparator who cdrs)
     (let ((same-cars? (lambda (left right) ((equality-of cars) (car left) (car right)))))
       (new-comparator
        (lambda (object)
          (and (pair? object)
               ((type-test-of cars) (car object)) ((type-test-of cdrs) (cdr object))))
        (lambda (left right)
          (and (same-cars? left right) ((equality-of cdrs) (cdr left) (cdr right))))
        (and (ordering-of cars)
             (ordering-of cdrs)
             (lambda (left right)
               (if (same-cars? left right)
                   ((ordering-of cdrs) (cdr left) (cdr right))
                   ((ordering-of cars) (car left) (car right)))))
        (and (hash-of cars)
             (hash-of cdrs)
             (lambda (pair)
               (mix-hashes ((hash-of cars) (car pair)) ((hash-of cdrs) (cdr pair))))))))

    ((make-list-comparator element type-test empty? head tail)
     (check-procedures who type-test empty? head tail)
     (sequence-comparator (check-comparator who element) type-test
                          (if (and (eq? empty? null?) (eq? head car) (eq? tail cdr))
                              (lambda (items) (%length who items) items)
                              (lambda (sequence)
                                (do ((rest sequence (tail rest))
                                     (items '() (cons (head rest) items)))
                                    ((empty? rest) (reverse items)))))
                          #f))

    ((make-vector-comparator element type-test size ref)
     (check-procedures who type-test size ref)
     (sequence-comparator (check-comparator who element) type-test
                          (lambda (sequence)
                            (do ((index (- (size sequence) 1) (- index 1))
                                 (items '() (cons (ref sequence index) items)))
                                ((< index 0) items)))
                          #t))

    ((comparator-ordered? comparator) (and (ordering-of (check-comparator who comparator)) #t))
    ((comparator-hashable? comparator) (and (hash-of (check-comparator who comparator)) #t))
    ((comparator-type-test-predicate comparator) (type-test-of (check-comparator who comparator)))
    ((comparator-equality-predicate comparator) (equality-of (check-comparator who comparator)))
    ((comparator-ordering-predicate comparator) (ordering-for who comparator))
    ((comparator-hash-function comparator) (hash-for who comparator))
    ((comparator-test-type comparator object)
     ((type-test-of (check-comparator who comparator)) object))
    ((comparator-check-type comparator object)
     (or ((type-test-of (check-comparator who comparator)) object)
         (%expected who "an object of the comparator's type" object)))
    ((comparator-hash comparator object) ((hash-for who comparator) object))))
