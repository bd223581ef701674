;; A call picks the first clause that fits, whether the compiler or the procedure does the picking.
(import (rnrs) (check))

(define (hidden x) (vector-ref (list->vector (list x)) 0))

(define-syntax check-call
  (syntax-rules ()
    ((_ (operator operand ...) expected)
     (begin (check (operator operand ...) expected)
            (check ((hidden operator) operand ...) expected)
            (check (apply operator (list operand ...)) expected)))))

(define pick
  (case-lambda
    ((a b) (list 'two a b))
    (() 'none)
    ((a b c . more) (list 'many a more))
    ((a b c d) 'shadowed)
    (all (cons 'rest all))))
(check-call (pick) 'none)
(check-call (pick 1) '(rest 1))
(check-call (pick 1 2) '(two 1 2))
(check-call (pick 1 2 3) '(many 1 ()))
(check-call (pick 1 2 3 4) '(many 1 (4)))
(check-call (pick 1 2 3 4 5 6 7) '(many 1 (4 5 6 7)))

;; The clauses share one closure, though each needs different variables.
(define (make-range start step)
  (letrec ((range (case-lambda
                    ((end) (range start end))
                    ((from end) (range from end '()))
                    ((from end done)
                     (if (< from end) (range (+ from step) end (cons from done)) (reverse done))))))
    range))
(let ((range (make-range 1 3)))
  (check-call (range 8) '(1 4 7))
  (check-call (range 5 9) '(5 8))
  (check-raises (range) assertion-violation?)
  (check-raises (range 1 2 3 4 5 6) assertion-violation?))

(define (local-sum base)
  (define sum
    (case-lambda
      (() base)
      ((a) (set! a (+ a base)) a)
      ((a b . more) (apply sum (+ a b) more))))
  (list (sum) (sum 1) (sum 1 2) (sum 1 2 3 4 5 6 7)))
(check (local-sum 100) '(100 101 103 128))

;; A rest list is fresh.
(define (rest-of . items) items)
(check (let ((items (list 1 2))) (eq? items (apply rest-of items))) #f)
(check (eq? (rest-of 1) (rest-of 1)) #f)

(check-raises ((hidden (case-lambda))) assertion-violation?)
(check (procedure? (case-lambda)) #t)
(check (call-with-values (lambda () (values 1 2)) pick) '(two 1 2))
(check (call-with-values values pick) 'none)
(check (call/cc (case-lambda ((a b) 'two) ((k) (+ 1 (k 'one))))) 'one)
(check (call/cc (case-lambda (all ((car all) 'rest)))) 'rest)
(check-report)
