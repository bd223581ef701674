;; Recursions that only add to the front of their result, which compiled code runs as loops.
(import (rnrs) (rnrs mutable-pairs) (check))

(define (count-down n) (if (= n 0) '() (cons n (count-down (- n 1)))))
(check (count-down 0) '())
(check (count-down 3) '(3 2 1))
(check (fold-left + 0 (count-down 5000)) 12502500)

(define (joined items tail) (if (null? items) tail (cons (car items) (joined (cdr items) tail))))
(check (joined '(1 2) 3) '(1 2 . 3))
(check (let ((tail (list 3))) (eq? (cddr (joined '(1 2) tail)) tail)) #t)
(check-blames (joined '(1 2 . 3) '()) 'car)

(define (labelled items)
  (cond ((null? items) '())
        ((symbol? (car items)) (labelled (cdr items)))
        ((odd? (car items)) (cons 'odd (cons (car items) (labelled (cdr items)))))
        (else (cons* 'even (* 0.5 (car items)) (labelled (cdr items))))))
(check (labelled '(a 1 2 b)) '(odd 1 even 1.0))

(define (mirror tree) (if (pair? tree) (cons (mirror (cdr tree)) (mirror (car tree))) tree))
(check (mirror '((1 . 2) 3 . 4)) '((4 . 3) 2 . 1))

;; The result of the recursion is more than the tail here.
(define (doubled n) (if (= n 0) '() (let ((rest (doubled (- n 1)))) (cons rest rest))))
(check (doubled 2) '((()) ()))

;; Each return to a continuation gets pairs of its own.
(define (mapped f items)
  (let loop ((items items)) (if (null? items) '() (cons (f (car items)) (loop (cdr items))))))
(define (results-of-returns)
  (let* ((again #f)
         (results '())
         (result (mapped (lambda (n) (if (= n 3) (call/cc (lambda (k) (set! again k) n)) n))
                         '(1 2 3 4))))
    (set! results (cons result results))
    (set-car! result (length results))
    (if (< (length results) 3) (again (* 10 (length results))) results)))
(check (results-of-returns) '((3 2 20 4) (2 2 10 4) (1 2 3 4)))

(check (call/cc (lambda (escape) (mapped (lambda (n) (if (= n 2) (escape 'left) n)) '(1 2 3)))) 'left)
(check (mapped (lambda (n) (guard (e (#t 'caught)) (mapped raise (list n)))) '(1 2)) '(caught caught))

(check-report)
