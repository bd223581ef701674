;;; The list operations that Nausicaa has and SRFI 1 lacks.
(library (scm2rs lists additions)
  (export tree-copy list-tabulate/reverse circular-list?/or-null dotted-list?/or-null
          and-null? or-null? and/or-null? position
          fold-left* and-fold-left* and-fold-right* fold-left/pred
          sorted-list-insert sorted-list-insert/uniq
          union-of-sorted-lists union-of-sorted-lists/uniq
          list->circular-list! circular-list->list! circular-list-copy circular-list-length
          circular-list=)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal)
          (only (scm2rs core lists) for-all) (scm2rs lists variants) (scm2rs lists loops)
          (scm2rs lists structure) (only (scm2rs lists searches) check-lists lists-equal?))

  ;; A descent into a cycle soon meets the ancestor whose depth was the latest power of two.
  (define (tree-copy tree)
    (let copy ((node tree) (depth 1) (landmark #f))
      (cond ((not (pair? node)) node)
            ((eq? node landmark) (%expected 'tree-copy "a tree without cycles" tree))
            (else
             (let* ((landmark (if (eq? (fxand depth (fx- depth 1)) 0) node landmark))
                    (head (copy (car node) (fx+ depth 1) landmark)))
               (cons head (copy (cdr node) (fx+ depth 1) landmark)))))))

  (define (list-tabulate/reverse count element)
    (check-count 'list-tabulate/reverse count)
    (%check-room 'list-tabulate/reverse count)
    (check-procedure 'list-tabulate/reverse element)
    (do ((index (fx- count 1) (fx- index 1))
         (items '() (cons (element index) items)))
        ((fx<? index 0) items)))

  (define (circular-list?/or-null object)
    (or (null? object) (circular-list? object)))

  (define (dotted-list?/or-null object)
    (if (pair? object) (dotted-list? object) (null? object)))

  (define (and-null? . lists) (for-all null? lists))
  (define (or-null? . lists) (pair? (memq '() lists)))
  (define (and/or-null? . lists) (values (apply and-null? lists) (apply or-null? lists)))

  (define (position wanted items)
    (index-list 'position (lambda (item) (equal? wanted item)) items))

  ;;; Folds

  (define (fold-left-list who combine seed items)
    (fold-list who (lambda (item state) (combine state item)) seed items))

  (define (fold-left-lists who measure combine seed lists)
    (fold-tails who measure (lambda (tails state) (apply combine state (cars tails))) seed lists))

  (define (fold-while-true who combine seed items)
    (walk who (rest items) (next (state seed))
      (let ((state (combine state (car rest))))
        (and state (next state)))
      state))

  (define (fold-left-lists-while-true who measure combine seed lists)
    (fold-while-true who (lambda (state row) (apply combine state row))
                     seed (zip-lists who measure lists)))

  (define (fold-right-lists-while-true who measure combine seed lists)
    (fold-while-true who (lambda (state tails) (apply combine (snoc (cars tails) state)))
                     seed (tails-last-first who measure lists)))

  (define-over-lists (fold-left* combine seed) shortest fold-left-lists fold-left-list)
  (define-over-lists (and-fold-left* combine seed)
    shortest fold-left-lists-while-true fold-while-true)
  (define-over-lists (and-fold-right* combine seed) shortest fold-right-lists-while-true)

  (define (fold-left/pred related? seed items)
    (check-procedure 'fold-left/pred related?)
    (fold-while-true 'fold-left/pred (lambda (previous item) (and (related? previous item) item))
                     seed items))

  ;;; Sorted lists

  ;; Puts `new` before the first element that it does not exceed, unless that one is `duplicate?`.
  (define (insert who new items greater? duplicate?)
    (check-procedure who greater?)
    (walk who (rest items) (next (front '()))
      (cond ((greater? new (car rest)) (next (cons (car rest) front)))
            ((duplicate? (car rest)) items)
            (else (append-reverse front (cons new rest))))
      (reverse (cons new front))))

  (define (sorted-list-insert new items greater?)
    (insert 'sorted-list-insert new items greater? (lambda (item) #f)))

  (define (sorted-list-insert/uniq new items less? greater?)
    (check-procedure 'sorted-list-insert/uniq less?)
    (insert 'sorted-list-insert/uniq new items greater? (lambda (item) (not (less? new item)))))

  (define (merge who lefts rights less? greater? unique?)
    (check-procedure who less?)
    (check-procedure who greater?)
    (check-lists who (list lefts rights))
    (let loop ((lefts lefts) (rights rights) (front '()))
      (cond ((null? lefts) (append-reverse front rights))
            ((null? rights) (append-reverse front lefts))
            ((greater? (car lefts) (car rights))
             (loop lefts (cdr rights) (cons (car rights) front)))
            ((and unique? (not (less? (car lefts) (car rights)))) (loop lefts (cdr rights) front))
            (else (loop (cdr lefts) rights (cons (car lefts) front))))))

  (define (union-of-sorted-lists lefts rights less? greater?)
    (merge 'union-of-sorted-lists lefts rights less? greater? #f))

  (define (union-of-sorted-lists/uniq lefts rights less? greater?)
    (merge 'union-of-sorted-lists/uniq lefts rights less? greater? #t))

  ;;; Rings: circular lists that lead back to their first pair. The empty list counts as one.

  (define (ring-length who ring)
    (define (refuse) (%expected who "a circular list that leads back to its first pair" ring))
    (cond ((null? ring) 0)
          ((circular-list? ring)
           (let loop ((slow (cdr ring)) (fast (cddr ring)) (count 1))
             (cond ((eq? slow ring) count)
                   ((eq? slow fast) (refuse))
                   (else (loop (cdr slow) (cddr fast) (fx+ count 1))))))
          (else (refuse))))

  (define (one-turn who ring)
    (copy-front who ring (ring-length who ring)))

  (define-variants (list->circular-list!) (close-ring! items))
  (define-variants (circular-list-length) (ring-length ring))

  (define (circular-list->list! ring)
    (take! ring (ring-length 'circular-list->list! ring)))

  (define (circular-list-copy ring)
    (list->circular-list! (one-turn 'circular-list-copy ring)))

  (define (circular-list= same? . rings)
    (lists-equal? 'circular-list= same?
                  (map-list 'circular-list= (lambda (ring) (one-turn 'circular-list= ring))
                            rings))))
