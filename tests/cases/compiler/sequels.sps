;; Frames that compiled code resumes natively, in each kind of place that a call can have.
(import (rnrs) (check))

(define again #f)
(define (mark value) (call/cc (lambda (k) (set! again k) value)))

;; The results of `thunk`, whose last `mark` then returns each of `values` in turn.
(define (returns thunk . values)
  (let* ((results '()) (result (thunk)))
    (set! results (cons result results))
    (if (null? values)
        (reverse results)
        (let ((value (car values)))
          (set! values (cdr values))
          (again value)))))

(define (many-live a b c d e f g) (let ((x (mark 0))) (list a b c d e f g x)))
(check (returns (lambda () (apply many-live '(1 2 3 4 5 6 7))) 8)
       '((1 2 3 4 5 6 7 0) (1 2 3 4 5 6 7 8)))

(define (in-joins a b) (list (if a (if (mark b) 'yes (+ a 1)) 'none) a))
(check (returns (lambda () (apply in-joins '(1 #t))) #f) '((yes 1) (2 1)))

(define (leaves-its-join a) (if (and (car a) (mark #t)) 'early (cdr a)))
(check (returns (lambda () (leaves-its-join (cons 1 2))) #f) '(early 2))

(define (make-summer step)
  (define (sum n total)
    (cond ((= n 0) total)
          ((= n 2) (sum 1 (+ total (mark step))))
          (else (sum (- n 1) (+ total step)))))
  sum)
(check (returns (lambda () ((make-summer 0.5) 4 0.0)) 10 1/4) '(2.0 11.5 1.75))

(define (fails-later a) (let ((x (mark '(1)))) (+ a (car x))))
(check (returns (lambda () (guard (e (#t (condition-who e))) (fails-later 1))) 'atom '(5)) '(2 car 6))

(check-report)
