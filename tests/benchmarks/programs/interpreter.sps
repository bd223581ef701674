;; Symbolic dispatch: a small Lisp, first walked as a tree and then compiled to closures.
(import (rnrs) (rnrs mutable-pairs) (workload))

(define-record-type closure (fields parameters body environment))

(define builtins
  `((+ . ,+) (- . ,-) (* . ,*) (< . ,<) (= . ,=)
    (cons . ,cons) (car . ,car) (cdr . ,cdr) (null? . ,null?)))

(define (walk expression environment)
  (cond ((symbol? expression) (cdr (assq expression environment)))
        ((not (pair? expression)) expression)
        (else
         (case (car expression)
           ((quote) (cadr expression))
           ((if) (walk (if (walk (cadr expression) environment) (caddr expression) (cadddr expression))
                       environment))
           ((lambda) (make-closure (cadr expression) (caddr expression) environment))
           ((recursive)
            (let ((inner (cons (cons (cadr expression) #f) environment)))
              (set-cdr! (car inner) (walk (caddr expression) inner))
              (walk (cadddr expression) inner)))
           (else
            (let ((operator (walk (car expression) environment))
                  (operands (map (lambda (operand) (walk operand environment)) (cdr expression))))
              (if (closure? operator)
                  (walk (closure-body operator)
                        (append (map cons (closure-parameters operator) operands)
                                (closure-environment operator)))
                  (apply operator operands))))))))

;; Returns a procedure of the list of the values of `names`.
(define (compile expression names)
  (define (part select) (compile (select expression) names))
  (cond ((and (symbol? expression) (memq expression names))
         => (lambda (tail)
              (let ((depth (- (length names) (length tail))))
                (lambda (frame) (list-ref frame depth)))))
        ((symbol? expression) (let ((value (cdr (assq expression builtins)))) (lambda (frame) value)))
        ((not (pair? expression)) (lambda (frame) expression))
        (else
         (case (car expression)
           ((quote) (lambda (frame) (cadr expression)))
           ((if) (let ((test (part cadr)) (yes (part caddr)) (no (part cadddr)))
                   (lambda (frame) (if (test frame) (yes frame) (no frame)))))
           ((lambda) (let ((body (compile (caddr expression) (append (cadr expression) names))))
                       (lambda (frame) (lambda arguments (body (append arguments frame))))))
           ((recursive)
            (let* ((names (cons (cadr expression) names))
                   (value (compile (caddr expression) names))
                   (body (compile (cadddr expression) names)))
              (lambda (frame)
                (let ((inner (cons #f frame)))
                  (set-car! inner (value inner))
                  (body inner)))))
           (else
            (let ((operator (part car)) (first (part cadr)))
              (if (null? (cddr expression))
                  (lambda (frame) ((operator frame) (first frame)))
                  (let ((second (part caddr)))
                    (lambda (frame) ((operator frame) (first frame) (second frame)))))))))))

(define program
  '(recursive fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
     (recursive down (lambda (n) (if (= n 0) '() (cons n (down (- n 1)))))
       (recursive each (lambda (f items) (if (null? items) '() (cons (f (car items)) (each f (cdr items)))))
         (recursive total (lambda (items sum) (if (null? items) sum (total (cdr items) (+ sum (car items)))))
           (+ (total (each fib (down 15)) 0)
              (total (each (lambda (n) (* n n)) (down 2000)) 0)))))))

(define (repeat count run)
  (do ((i 0 (+ i 1)) (checksum 0 (mix checksum (run)))) ((= i count) checksum)))

(report "walked" (repeat (scaled 80) (lambda () (walk program builtins))))
(report "compiled" (repeat (scaled 250) (lambda () ((compile program '()) '()))))
