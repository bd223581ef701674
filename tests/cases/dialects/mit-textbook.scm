;; test: dialect mit
;; test: status 70
;; test: stderr lookup-rule
;; test: stderr unbound variable
;;; A script in the textbook manner: it redefines what it likes, and mentions a procedure that it
;;; never defines, which fails only once it is called.
(define (apply-rule name) (lookup-rule name))

(define (stream-filter keep? s)
  (cond ((stream-null? s) the-empty-stream)
        ((keep? (stream-car s)) (cons-stream (stream-car s) (stream-filter keep? (stream-cdr s))))
        (else (stream-filter keep? (stream-cdr s)))))
(define (count n) (cons-stream n (count (1+ n))))

(write-line (Stream-Head (stream-filter odd? (count 0)) 3))
(write-line (list (reduce + 0 (iota 5)) (fold-left - 0 '(1 2)) (last-pair '(1 2))))
(apply-rule 'first)
