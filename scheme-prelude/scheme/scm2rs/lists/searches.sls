;;; Searching, filtering and comparing lists and association lists, as SRFI 1 names them.
(library (scm2rs lists searches)
  (export find-tail take-while take-while! drop-while span span! break break! any every list-index
          remove remove! filter! partition! delete delete! list=
          alist-cons alist-copy alist-delete alist-delete!
          reject reject! separate check-lists all-neighbours? lists-equal?)
  (import (scm2rs syntax) (except (scm2rs primitives) remove) (scm2rs core traversal)
          (only (scm2rs core lists) find-tail-for for-all for-each partition)
          (scm2rs lists variants) (scm2rs lists loops))

  (define (find-tail test items)
    (check-procedure 'find-tail test)
    (find-tail-for 'find-tail (item items) (test item)))

  (define (drop-while test items)
    (check-procedure 'drop-while test)
    (or (find-tail-for 'drop-while (item items) (not (test item))) '()))

  ;; Splits before the first element for which the truth of `test` is `ends-at`.
  (define (split-when who test ends-at items)
    (check-procedure who test)
    (walk who (rest items) (next (front '()))
      (if (eq? (not (test (car rest))) ends-at)
          (next (cons (car rest) front))
          (values (reverse front) rest))
      (values (reverse front) '())))

  (define (split-after-run who test items) (split-when who test #f items))
  (define (split-before-match who test items) (split-when who test #t items))

  (define (leading-run who test items)
    (let-values (((front back) (split-after-run who test items)))
      front))

  (define-variants (span span!) (split-after-run test items))
  (define-variants (break break!) (split-before-match test items))
  (define-variants (take-while take-while!) (leading-run test items))

  (define-over-lists (any test) shortest any-lists any-list)
  (define-over-lists (every test) shortest every-lists every-list)
  (define-over-lists (list-index test) shortest index-lists index-list)

  (define (reject who drop? items)
    (check-procedure who drop?)
    (walk who (rest items) (next)
      (let ((item (car rest)))
        (if (drop? item) (next) (cons item (next))))
      '()))

  ;; Notes the pairs first and relinks them last, so that a continuation may re-enter `drop?`.
  (define (reject! who drop? items)
    (check-procedure who drop?)
    (let* ((pairs (walk who (rest items) (next (pairs '()))
                    (next (cons rest pairs))
                    (reverse pairs)))
           (kept (reject who (lambda (pair) (drop? (car pair))) pairs)))
      (fold-list who (lambda (pair tail) (set-cdr! pair tail) pair) '() (reverse kept))))

  (define (separate who keep? items)
    (check-procedure who keep?)
    (%length who items)
    (partition keep? items))

  (define-variants (remove) (reject drop? items))
  (define-variants (remove!) (reject! drop? items))
  (define-variants (partition!) (separate keep? items))

  (define (filter! keep? items)
    (check-procedure 'filter! keep?)
    (reject! 'filter! (lambda (item) (not (keep? item))) items))

  (define (key-of who entry)
    (if (pair? entry) (car entry) (%expected who "a pair as an entry" entry)))

  (define (item-of who item) item)

  (define-syntax define-deletion
    (syntax-rules ()
      ((_ name reject part-of)
       (define name
         (case-lambda
           ((unwanted items) (name unwanted items equal?))
           ((unwanted items same?)
            (check-procedure 'name same?)
            (reject 'name (lambda (item) (same? unwanted (part-of 'name item))) items)))))))

  (define-deletion delete reject item-of)
  (define-deletion delete! reject! item-of)
  (define-deletion alist-delete reject key-of)
  (define-deletion alist-delete! reject! key-of)

  (define (alist-cons key value entries)
    (cons (cons key value) entries))

  (define (alist-copy entries)
    (map-list 'alist-copy (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry))
              entries))

  (define (check-lists who lists)
    (for-each (lambda (items) (%length who items)) lists))

  ;; Whether `related?` holds between each of the lists and the next.
  (define (all-neighbours? who related? lists)
    (check-lists who lists)
    (let loop ((rest lists))
      (or (null? rest)
          (null? (cdr rest))
          (and (or (eq? (car rest) (cadr rest)) (related? (car rest) (cadr rest)))
               (loop (cdr rest))))))

  (define (lists-equal? who same? lists)
    (check-procedure who same?)
    (all-neighbours? who
                     (lambda (lefts rights)
                       (and (eq? (length lefts) (length rights)) (for-all same? lefts rights)))
                     lists))

  (define-variants (list=) (lists-equal? same? . lists)))
