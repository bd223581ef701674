;;; The higher-order list procedures of R6RS. The first-order ones are primitives.
;;;
;;; None of them mutates a pair, so a continuation may re-enter any of them.
(library (scm2rs core lists)
  (export map for-each find for-all exists filter partition fold-left fold-right remp memp assp
          find-tail-for find-entry-for)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal) (scm2rs core mapping))

  (define map (map-lambda 'map walk-same-length %common-length))

  (define for-each (for-each-lambda 'for-each walk-same-length %common-length))

  ;; `combine` is `and` or `or`. The last call of the predicate is a tail call.
  (define-syntax define-quantifier
    (syntax-rules ()
      ((_ name name/columns combine)
       (begin
         (define name
           (case-lambda
             ((test items)
              (check-procedure 'name test)
              (walk 'name (rest items) (next)
                (if (null? (cdr rest))
                    (test (car rest))
                    (combine (test (car rest)) (next)))
                (combine)))
             ((test lefts rights)
              (check-procedure 'name test)
              (walk-same-length 'name ((left lefts) (right rights)) (next)
                (if (and (null? (cdr left)) (null? (cdr right)))
                    (test (car left) (car right))
                    (combine (test (car left) (car right)) (next)))
                (combine)))
             ((test items . more) (name/columns test (cons items more)))))
         (define (name/columns test lists)
           (check-procedure 'name test)
           (walk-columns (column lists) (remaining (%common-length 'name lists)) (next)
             (if (eq? remaining 0)
                 (apply test column)
                 (combine (apply test column) (next)))
             (combine)))))))

  (define-quantifier for-all for-all-columns and)
  (define-quantifier exists exists-column or)

  (define fold-left
    (case-lambda
      ((combine seed items)
       (check-procedure 'fold-left combine)
       (walk 'fold-left (rest items) (next (state seed))
         (next (combine state (car rest)))
         state))
      ((combine seed lefts rights)
       (check-procedure 'fold-left combine)
       (walk-same-length 'fold-left ((left lefts) (right rights)) (next (state seed))
         (next (combine state (car left) (car right)))
         state))
      ((combine seed items . more) (fold-left-columns combine seed (cons items more)))))

  (define (fold-left-columns combine seed lists)
    (check-procedure 'fold-left combine)
    (walk-columns (column lists) (remaining (%common-length 'fold-left lists)) (next (state seed))
      (next (apply combine state column))
      state))

  (define fold-right
    (case-lambda
      ((combine seed items)
       (check-procedure 'fold-right combine)
       ;; Two loops are quicker than a recursion as deep as the list.
       (walk 'fold-right (rest items) (next (reversed '()))
         (next (cons (car rest) reversed))
         (let fold ((reversed reversed) (state seed))
           (cond ((null? reversed) state)
                 ((null? (cdr reversed)) (combine (car reversed) state))
                 (else (fold (cdr reversed) (combine (car reversed) state)))))))
      ((combine seed lefts rights)
       (check-procedure 'fold-right combine)
       (walk-same-length 'fold-right ((left lefts) (right rights)) (next)
         (combine (car left) (car right) (next))
         seed))
      ((combine seed items . more) (fold-right-columns combine seed (cons items more)))))

  (define (fold-right-columns combine seed lists)
    (check-procedure 'fold-right combine)
    (walk-columns (column lists) (remaining (%common-length 'fold-right lists)) (next)
      (apply combine (append column (list (next))))
      seed))

  ;; The elements of `items` for which `keep?`, an expression in `item`, is true.
  (define-syntax select
    (syntax-rules ()
      ((_ who (item items) keep?)
       (walk who (rest items) (next)
         (let ((item (car rest)))
           (if keep? (cons item (next)) (next)))
         '()))))

  (define (filter keep? items)
    (check-procedure 'filter keep?)
    (select 'filter (item items) (keep? item)))

  (define (remp drop? items)
    (check-procedure 'remp drop?)
    (select 'remp (item items) (not (drop? item))))

  (define (partition keep? items)
    (check-procedure 'partition keep?)
    (walk 'partition (rest items) (next (kept '()) (dropped '()))
      (let ((item (car rest)))
        (if (keep? item)
            (next (cons item kept) dropped)
            (next kept (cons item dropped))))
      (values (reverse kept) (reverse dropped))))

  ;; The first tail of `items` whose car, as `item`, makes `matches?` true.
  (define-syntax find-tail-for
    (syntax-rules ()
      ((_ who (item items) matches?)
       (walk who (rest items) (next)
         (let ((item (car rest)))
           (if matches? rest (next)))
         #f))))

  ;; The first of `entries` whose car, as `key`, makes `matches?` true.
  (define-syntax find-entry-for
    (syntax-rules ()
      ((_ who (key entries) matches?)
       (walk who (rest entries) (next)
         (let ((entry (car rest)))
           (cond ((not (pair? entry)) (%expected who "a list of pairs" entries))
                 ((let ((key (car entry))) matches?) entry)
                 (else (next))))
         #f))))

  (define (find matches? items)
    (check-procedure 'find matches?)
    (let ((tail (find-tail-for 'find (item items) (matches? item))))
      (and tail (car tail))))

  (define (memp matches? items)
    (check-procedure 'memp matches?)
    (find-tail-for 'memp (item items) (matches? item)))

  (define (assp matches? entries)
    (check-procedure 'assp matches?)
    (find-entry-for 'assp (key entries) (matches? key))))
