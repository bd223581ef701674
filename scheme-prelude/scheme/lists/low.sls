;;; Nausicaa: the parts from which to build procedures that walk several lists at once.
(library (lists low)
  (export (rename (and/or-null? %and/or-null?)) %and/or-eq?
          %cars %cars* %cdrs %cdrs* %cars/cdrs %cars/cdrs* %cars+cdrs*/no-test
          %cars+knil %cars+knil* %knil+cars %knil+cars*
          %cars+knil/cdrs %cars+knil/cdrs* %knil+cars/cdrs %knil+cars/cdrs*
          %make-queue %list->queue %enqueue! (rename (%enqueue! enqueue!))
          %queue-list-ref %queue-last-pair-ref %queue-last-pair-set!)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists)
          (only (scm2rs core exceptions) assertion-violation) (scm2rs lists loops)
          (only (scm2rs lists structure) last-pair) (only (scm2rs lists additions) and/or-null?))

  (define (%and/or-eq? lefts rights)
    (let ((verdicts (map-lists '%and/or-eq? shortest eq? (list lefts rights))))
      (values (not (memq #f verdicts)) (pair? (memq #t verdicts)))))

  (define (some-ended? name lists)
    (fold-list name
               (lambda (items ended?)
                 (cond ((null? items) #t)
                       ((pair? items) ended?)
                       (else (%expected name "a list of lists" lists))))
               #f lists))

  (define (all-ended? name lists who)
    (and (some-ended? name lists)
         (or (for-all null? lists)
             (assertion-violation who "the lists differ in length" lists))))

  ;; Defines a step that gives `at-end` once the lists have run out, and `result` before. They must
  ;; run out together for `name`, whose caller may say who is to blame, but not for `name*`.
  (define-syntax define-step
    (syntax-rules ()
      ((_ name name* (lists formal ...) at-end result)
       (begin
         (define name
           (case-lambda
             ((lists formal ...) (name lists formal ... #f))
             ((lists formal ... who) (if (all-ended? 'name lists who) at-end result))))
         (define (name* lists formal ...)
           (if (some-ended? 'name* lists) at-end result))))))

  (define-step %cars %cars* (lists) '() (cars lists))
  (define-step %cdrs %cdrs* (lists) '() (cdrs lists))
  (define-step %cars+knil %cars+knil* (lists seed) '() (snoc (cars lists) seed))
  (define-step %knil+cars %knil+cars* (lists seed) '() (cons seed (cars lists)))
  (define-step %cars/cdrs %cars/cdrs* (lists) (values '() '()) (values (cars lists) (cdrs lists)))
  (define-step %cars+knil/cdrs %cars+knil/cdrs* (lists seed)
    (values '() '()) (values (snoc (cars lists) seed) (cdrs lists)))
  (define-step %knil+cars/cdrs %knil+cars/cdrs* (lists seed)
    (values '() '()) (values (cons seed (cars lists)) (cdrs lists)))

  (define (%cars+cdrs*/no-test lists)
    (when (some-ended? '%cars+cdrs*/no-test lists)
      (%expected '%cars+cdrs*/no-test "a list of non-empty lists" lists))
    (values (cars lists) (cdrs lists)))

  ;;; A queue is a pair of a list and its last pair; both are the empty list in an empty queue.

  (define (checked who queue)
    (if (pair? queue) queue (%expected who "a queue" queue)))

  (define (%list->queue items)
    (cons items (if (eq? (%length '%list->queue items) 0) '() (last-pair items))))

  (define (%make-queue item)
    (%list->queue (list item)))

  (define (%queue-list-ref queue) (car (checked '%queue-list-ref queue)))
  (define (%queue-last-pair-ref queue) (cdr (checked '%queue-last-pair-ref queue)))
  (define (%queue-last-pair-set! queue pair) (set-cdr! (checked '%queue-last-pair-set! queue) pair))

  (define (%enqueue! queue item)
    (let ((end (cdr (checked '%enqueue! queue)))
          (new-end (list item)))
      (if (pair? end) (set-cdr! end new-end) (set-car! queue new-end))
      (set-cdr! queue new-end)
      queue)))
