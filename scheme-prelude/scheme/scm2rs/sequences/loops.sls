;;; Iteration over strings and vectors, as the product of a loop and a shape.
;;;
;;; A loop calls a procedure on the indices of a slice. A shape makes that procedure from the
;;; user's: it decides where the index, the state and the elements go among the arguments.
(library (scm2rs sequences loops)
  (export first-hit last-hit first-miss last-miss any-index every-index count-indices
          visit-indices map-indices store-indices! tabulate
          fold-up fold-down and-fold-up and-fold-down or-fold-up or-fold-down
          index-only elements index+elements state+elements elements+state
          index+state+elements index+elements+state
          over fold-over define-traversals define-folds same-length shorter-length)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core indexing)
          (scm2rs sequences arguments) (scm2rs sequences slices))

  (define (find-index test wanted from stop step)
    (let loop ((index from))
      (cond ((eq? index stop) #f)
            ((if (test index) wanted (not wanted)) index)
            (else (loop (fx+ index step))))))

  (define (find-up test wanted slice)
    (find-index test wanted (slice-start slice) (slice-end slice) 1))

  (define (find-down test wanted slice)
    (find-index test wanted (fx- (slice-end slice) 1) (fx- (slice-start slice) 1) -1))

  (define (first-hit test slice) (find-up test #t slice))
  (define (last-hit test slice) (find-down test #t slice))
  (define (first-miss test slice) (find-up test #f slice))
  (define (last-miss test slice) (find-down test #f slice))

  ;; Joins the results of `test` with `and` or `or`; the last call is a tail call.
  (define-syntax connect
    (syntax-rules ()
      ((_ connective test slice)
       (let ((last (fx- (slice-end slice) 1)))
         (let loop ((index (slice-start slice)))
           (cond ((fx<? index last) (connective (test index) (loop (fx+ index 1))))
                 ((eq? index last) (test index))
                 (else (connective))))))))

  (define (any-index test slice) (connect or test slice))
  (define (every-index test slice) (connect and test slice))

  (define (count-indices test slice)
    (fold-up (lambda (index count) (if (test index) (fx+ count 1) count)) 0 slice))

  (define (visit-indices action slice)
    (let ((end (slice-end slice)))
      (do ((index (slice-start slice) (fx+ index 1))) ((eq? index end))
        (action index))))

  (define (map-indices produce slice)
    (let ((who (slice-who slice)) (start (slice-start slice)) (size (slice-size slice)))
      (if (string? (slice-items slice))
          (collect-string who (offset size) (produce (fx+ start offset)))
          (collect who (offset size) (produce (fx+ start offset))))))

  (define (store-indices! produce slice)
    (check-mutable slice)
    (let* ((who (slice-who slice)) (items (slice-items slice)) (kind (kind-of items)))
      (visit-indices (lambda (index) (set-item! items index (check-item who kind (produce index))))
                     slice)))

  (define (tabulate who kind produce size)
    (check-procedure who produce)
    (check-size who size)
    (map-indices produce (make-slice who (if (eq? kind 'string) "" '#()) 0 size)))

  ;; Stops early when the truth of the state is `final`, which may be neither boolean.
  (define (fold-indices combine state final from stop step)
    (let loop ((index from) (state state))
      (if (eq? index stop)
          state
          (let ((next (combine index state)))
            (if (eq? (if next #t #f) final) next (loop (fx+ index step) next))))))

  (define (fold-up-to final combine state slice)
    (fold-indices combine state final (slice-start slice) (slice-end slice) 1))

  (define (fold-down-to final combine state slice)
    (fold-indices combine state final (fx- (slice-end slice) 1) (fx- (slice-start slice) 1) -1))

  (define (fold-up combine state slice) (fold-up-to 'never combine state slice))
  (define (fold-down combine state slice) (fold-down-to 'never combine state slice))
  (define (and-fold-up combine state slice) (fold-up-to #f combine state slice))
  (define (and-fold-down combine state slice) (fold-down-to #f combine state slice))
  (define (or-fold-up combine state slice) (fold-up-to #t combine state slice))
  (define (or-fold-down combine state slice) (fold-down-to #t combine state slice))

  ;; Defines a shape that passes the elements between the arguments `before` and `after`.
  (define-syntax define-shape
    (syntax-rules ()
      ((_ (name index state ...) (before ...) (after ...))
       (define (name procedure items more)
         (cond ((null? more)
                (lambda (index state ...) (procedure before ... (item items index) after ...)))
               ((null? (cdr more))
                (let ((others (car more)))
                  (lambda (index state ...)
                    (procedure before ... (item items index) (item others index) after ...))))
               (else
                (lambda (index state ...)
                  (apply procedure before ... (item items index)
                         (column more index (list after ...))))))))))

  (define (column sequences index tail)
    (if (null? sequences)
        tail
        (cons (item (car sequences) index) (column (cdr sequences) index tail))))

  (define (index-only procedure items more) procedure)
  (define-shape (elements index) () ())
  (define-shape (index+elements index) (index) ())
  (define-shape (state+elements index state) (state) ())
  (define-shape (elements+state index state) () (state))
  (define-shape (index+state+elements index state) (index state) ())
  (define-shape (index+elements+state index state) (index) (state))

  (define (shaped shape procedure slice more)
    (check-procedure (slice-who slice) procedure)
    (shape procedure (slice-items slice) more))

  (define (over loop shape procedure slice)
    (loop (shaped shape procedure slice '()) slice))

  (define (fold-over loop shape combine state slice)
    (loop (shaped shape combine slice '()) state slice))

  ;; As much of `items` as all the sequences have; `reconcile` is the rule for unequal lengths.
  (define (common-slice who kind reconcile items more)
    (let loop ((rest more) (size (checked-length who kind items)))
      (if (null? rest)
          (make-slice who items 0 size)
          (loop (cdr rest) (reconcile who size (checked-length who kind (car rest)))))))

  (define (across who kind loop shape reconcile procedure items more)
    (let ((slice (common-slice who kind reconcile items more)))
      (loop (shaped shape procedure slice more) slice)))

  (define (fold-across who kind loop shape reconcile combine state items more)
    (let ((slice (common-slice who kind reconcile items more)))
      (loop (shaped shape combine slice more) state slice)))

  ;; Each row `(name loop shape reconcile)` defines a procedure of one or more sequences. A second
  ;; name at the end of a row is defined as a macro that does the same, and then `name` may be #f.
  (define-syntax define-traversals
    (syntax-rules ()
      ((_ kind row ...) (begin (define-across across kind (procedure) row) ...))))

  (define-syntax define-folds
    (syntax-rules ()
      ((_ kind row ...) (begin (define-across fold-across kind (combine state) row) ...))))

  (define-syntax define-across
    (syntax-rules ()
      ((_ driver kind (formal ...) (name loop shape reconcile))
       (define (name formal ... items . more)
         (driver 'name 'kind loop shape reconcile formal ... items more)))
      ((_ driver kind (formal ...) (#f loop shape reconcile keyword))
       (define-syntax keyword
         (syntax-rules ()
           ((_ formal ... items . more)
            (driver 'keyword 'kind loop shape reconcile formal ... items (list . more))))))
      ((_ driver kind formals (name loop shape reconcile keyword))
       (begin (define-across driver kind formals (name loop shape reconcile))
              (define-across driver kind formals (#f loop shape reconcile keyword)))))))
