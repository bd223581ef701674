;; Compares calls that the compiler turns into operators with calls of the primitives as values.
(import (rnrs) (rnrs mutable-pairs) (rnrs mutable-strings) (rnrs r5rs)
        (only (scheme base)
              exact-integer? floor-quotient floor-remainder truncate-quotient truncate-remainder))

(define greatest (greatest-fixnum))
(define least (least-fixnum))

(define containers
  (list '() '(((1 2) (3)) (4 5) 6 7 . 8) '(1 . 2) '#() '#(1 2) "" "aλ" #vu8() #vu8(1 255)))

(define edges
  (append (list 0 1 2 -1 -3 60 61 -61 #xd800 (+ (expt 2 53) 1)
                greatest least (+ greatest 1) (- least 1) 2/3 (make-rectangular 1 2)
                0.0 -0.0 1.0 -2.5 (expt 2.0 53) 1e-300 1e300 +inf.0 -inf.0 +nan.0
                #\a #\x10ffff #f 'name car (eof-object))
          containers))

;; With more operands there are too many combinations of all the edges.
(define few-edges (append (list 0 1 2 -1 255 256 greatest 1.0 #\λ) containers))

(define (combinations count operands)
  (if (zero? count)
      '(())
      (let ((rests (combinations (- count 1) operands)))
        (apply append (map (lambda (first) (map (lambda (rest) (cons first rest)) rests))
                           operands)))))

;; What a mutator does to a copy is part of its outcome. One string stays immutable.
(define (copy operand)
  (cond ((pair? operand) (cons (car operand) (cdr operand)))
        ((vector? operand) (list->vector (vector->list operand)))
        ((bytevector? operand) (bytevector-copy operand))
        ((equal? operand "aλ") (string-copy operand))
        (else operand)))

(define (outcome procedure operands)
  (call/cc
   (lambda (return)
     (with-exception-handler
      (lambda (problem)
        (return (list (condition-who problem)
                      (condition-message problem)
                      (assertion-violation? problem))))
      (lambda () (vector (apply procedure operands) operands))))))

(define agreed 0)

(define (compare-all call count inline general)
  (let* ((name (symbol->string (car call)))
         (mutates? (char=? (string-ref name (- (string-length name) 1)) #\!))
         (agree? (lambda (operands)
                   (equal? (outcome inline (if mutates? (map copy operands) operands))
                           (outcome general (if mutates? (map copy operands) operands)))))
         (differing (remp agree? (combinations count (if (> count 2) few-edges edges)))))
    (if (null? differing)
        (set! agreed (+ agreed 1))
        (begin (write (list call 'differs 'on differing)) (newline)))))

;; Being assigned, this hides from the compiler which procedure it calls.
(define call-value #f)
(set! call-value (lambda (procedure . operands) (apply procedure operands)))

(define-syntax compare
  (syntax-rules ()
    ((_ (parameter ...) (name operand ...))
     (compare-all '(name operand ...)
                  (length '(parameter ...))
                  (lambda (parameter ...) (name operand ...))
                  (lambda (parameter ...) (call-value name operand ...))))))
