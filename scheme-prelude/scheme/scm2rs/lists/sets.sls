;;; Lists as sets, and the removal of duplicates.
;;;
;;; With an arbitrary equivalence these take quadratic time. Long lists that are compared with a
;;; standard one go through a hash table instead.
(library (scm2rs lists sets)
  (export delete-duplicates delete-duplicates! lset<= lset= lset-adjoin lset-union lset-union!
          lset-intersection lset-intersection! lset-difference lset-difference!
          lset-xor lset-xor! lset-diff+intersection lset-diff+intersection!
          subsets? sets-equal?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal) (scm2rs core lists)
          (scm2rs core hashtables) (scm2rs lists variants)
          (only (scm2rs lists structure) join reverse-onto)
          (only (scm2rs lists searches) all-neighbours? check-lists))

  ;; An empty table that tells the elements of both lists apart as `same?` does, or #f.
  (define (empty-table same? items probes)
    (define (all? test) (and (for-all test items) (for-all test probes)))
    (define (exact-number? object) (and (number? object) (exact? object)))
    (cond ((eq? same? eq?) (make-eq-hashtable))
          ((or (eq? same? eqv?)
               (and (eq? same? =) (all? exact-number?))
               (and (eq? same? char=?) (all? char?)))
           (make-eqv-hashtable))
          ((or (eq? same? equal?) (and (eq? same? string=?) (all? string?)))
           (make-hashtable equal-hash equal?))
          (else #f)))

  ;; A table of `items` in which to look up `probes`, or #f if searching the list is better.
  (define (table-of same? items probes)
    (let ((table (and (fx>? (length probes) 32) (empty-table same? items probes))))
      (when table
        (for-each (lambda (item) (hashtable-set! table item #t)) items))
      table))

  ;; A predicate on the elements of `probes`: whether `(related? probe item)` holds for one of
  ;; `items`. `related?` is `same?`, perhaps with its arguments exchanged.
  (define (membership same? related? items probes)
    (let ((table (table-of same? items probes)))
      (if table
          (lambda (probe) (hashtable-contains? table probe))
          (lambda (probe) (exists (lambda (item) (related? probe item)) items)))))

  (define (check-arguments who same? lists)
    (check-procedure who same?)
    (check-lists who lists))

  ;; Puts each of `candidates` that is new in front of `items`.
  (define (adjoin who same? items candidates)
    (check-arguments who same? (list items candidates))
    (let ((table (table-of same? items candidates)))
      (fold-left (lambda (items candidate)
                   (cond ((if table
                              (hashtable-contains? table candidate)
                              (exists (lambda (item) (same? item candidate)) items))
                          items)
                         (else (when table (hashtable-set! table candidate #t))
                               (cons candidate items))))
                 items candidates)))

  (define (distinct who items same?)
    (reverse (adjoin who same? '() items)))

  (define (union who same? lists)
    (check-arguments who same? lists)
    (let ((lists (remq '() lists)))
      (if (null? lists) '() (adjoin who same? (car lists) (join who (cdr lists))))))

  (define (subset? same? related? smaller larger)
    (for-all (membership same? related? larger smaller) smaller))

  (define (subsets? who same? lists)
    (check-procedure who same?)
    (all-neighbours? who (lambda (left right) (subset? same? same? left right)) lists))

  (define (sets-equal? who same? lists)
    (check-procedure who same?)
    (all-neighbours? who
                     (lambda (left right)
                       (and (subset? same? same? left right)
                            (subset? same? (lambda (b a) (same? a b)) right left)))
                     lists))

  (define (intersection who same? items others)
    (check-arguments who same? (cons items others))
    (fold-left (lambda (items other) (filter (membership same? same? other items) items))
               items others))

  (define (difference+intersection who same? items others)
    (check-arguments who same? (cons items others))
    (let-values (((shared own) (partition (membership same? same? (join who others) items) items)))
      (values own shared)))

  (define (difference who same? items others)
    (let-values (((own shared) (difference+intersection who same? items others)))
      own))

  (define (exclusive-or who same? lists)
    (check-arguments who same? lists)
    (fold-left (lambda (left right)
                 (reverse-onto who (difference who same? left (list right))
                               (difference who same? right (list left))))
               '() (remq '() lists)))

  (define-variants (delete-duplicates delete-duplicates!) (distinct items (same? equal?)))
  (define-variants (lset<=) (subsets? same? . lists))
  (define-variants (lset=) (sets-equal? same? . lists))
  (define-variants (lset-adjoin) (adjoin same? items . candidates))
  (define-variants (lset-union lset-union!) (union same? . lists))
  (define-variants (lset-intersection lset-intersection!) (intersection same? items . others))
  (define-variants (lset-difference lset-difference!) (difference same? items . others))
  (define-variants (lset-xor lset-xor!) (exclusive-or same? . lists))
  (define-variants (lset-diff+intersection lset-diff+intersection!)
    (difference+intersection same? items . others)))
