;;; The loops behind the higher-order procedures of SRFI 1 and Nausicaa: `...-list` for one list
;;; and `...-lists` for a list of lists. They trust that their procedure arguments are procedures.
;;;
;;; A "measure" says how many steps remain in several lists, or raises if they do not go together.
;;; As in `walk`, it is asked only at the end or after many steps, so a search can stop early.
(library (scm2rs lists loops)
  (export shortest same-length cars cdrs snoc fold-tails tails-last-first
          fold-list fold-lists fold-right-list fold-right-lists pair-fold-right-lists
          map-list map-lists map-lists! filter-map-list filter-map-lists pair-for-each-lists
          any-list any-lists every-list every-lists index-list index-lists zip-lists)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal))

  (define (shortest who tails lists)
    (if (memq '() tails) 0 (%shortest-length who tails lists)))

  (define (same-length who tails lists)
    (%common-length who tails lists))

  (define (all-pairs? tails)
    (or (null? tails) (and (pair? (car tails)) (all-pairs? (cdr tails)))))

  (define (snoc items last)
    (append items (list last)))

  ;; Binds `tails` to the lists, then to their cdrs, and so on. `following` is the next `tails`,
  ;; taken before `step` can relink the pairs.
  (define-syntax walk-tails
    (syntax-rules ()
      ((_ who measure (tails following lists) (next (variable initial) ...) step finish)
       (let loop ((tails lists) (fuel 65536) (variable initial) ...)
         (if (and (not (eq? fuel 0)) (all-pairs? tails))
             (let ((following (cdrs tails)))
               (let-syntax ((next (syntax-rules ()
                                    ((_ . updates) (loop following (fx- fuel 1) . updates)))))
                 step))
             (let ((remaining (measure who tails lists)))
               (if (eq? remaining 0) finish (loop tails remaining variable ...))))))))

  (define (fold-tails who measure combine seed lists)
    (walk-tails who measure (tails following lists) (next (state seed))
      (next (combine tails state))
      state))

  (define (tails-last-first who measure lists)
    (fold-tails who measure cons '() lists))

  (define (fold-list who combine seed items)
    (walk who (rest items) (next (state seed))
      (next (combine (car rest) state))
      state))

  (define (fold-lists who measure combine seed lists)
    (fold-tails who measure (lambda (tails state) (apply combine (snoc (cars tails) state)))
                seed lists))

  (define (fold-right-list who combine seed items)
    (walk who (rest items) (next)
      (combine (car rest) (next))
      seed))

  (define (pair-fold-right-lists who measure combine seed lists)
    (fold-list who (lambda (tails state) (apply combine (snoc tails state)))
               seed (tails-last-first who measure lists)))

  (define (fold-right-lists who measure combine seed lists)
    (fold-list who (lambda (tails state) (apply combine (snoc (cars tails) state)))
               seed (tails-last-first who measure lists)))

  (define (map-list who procedure items)
    (reverse (fold-list who (lambda (item results) (cons (procedure item) results)) '() items)))

  (define (map-lists who measure procedure lists)
    (reverse (fold-tails who measure
                         (lambda (tails results) (cons (apply procedure (cars tails)) results))
                         '() lists)))

  (define (zip-lists who measure lists)
    (map-lists who measure list lists))

  ;; Reads a copy of the first list and overwrites the original only at the end, so that a
  ;; continuation that re-enters still sees the old elements.
  (define (map-lists! who measure procedure lists)
    (let* ((target (car lists))
           (count (%length who target))
           (results (map-lists who measure procedure (cons (list-copy target) (cdr lists)))))
      (unless (eq? (length results) count)
        (%fail who "a list is shorter than the first" lists))
      (do ((rest target (cdr rest)) (results results (cdr results)))
          ((not (and (pair? rest) (pair? results))) target)
        (set-car! rest (car results)))))

  (define (filter-map-list who procedure items)
    (walk who (rest items) (next)
      (let ((result (procedure (car rest))))
        (if result (cons result (next)) (next)))
      '()))

  (define (filter-map-lists who measure procedure lists)
    (remq #f (map-lists who measure procedure lists)))

  (define (pair-for-each-lists who measure procedure lists)
    (fold-tails who measure (lambda (tails nothing) (apply procedure tails) nothing)
                (if #f #f) lists))

  ;; `combine` is `and` or `or`. The last call of the test is a tail call.
  (define-syntax define-quantifiers
    (syntax-rules ()
      ((_ single several combine)
       (begin
         (define (single who test items)
           (walk who (rest items) (next)
             (if (null? (cdr rest))
                 (test (car rest))
                 (combine (test (car rest)) (next)))
             (combine)))
         (define (several who measure test lists)
           (walk-tails who measure (tails following lists) (next)
             (if (and (memq '() following) (eq? (measure who following lists) 0))
                 (apply test (cars tails))
                 (combine (apply test (cars tails)) (next)))
             (combine)))))))

  (define-quantifiers any-list any-lists or)
  (define-quantifiers every-list every-lists and)

  (define (index-list who test items)
    (walk who (rest items) (next (index 0))
      (if (test (car rest)) index (next (fx+ index 1)))
      #f))

  (define (index-lists who measure test lists)
    (walk-tails who measure (tails following lists) (next (index 0))
      (if (apply test (cars tails)) index (next (fx+ index 1)))
      #f)))
