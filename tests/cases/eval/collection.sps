;; Evaluated code is freed once nothing refers to it, and not before.
;; test: environment SCM2RS_MAX_HEAP=16M
;; test: no-stress it evaluates thousands of forms
(import (rnrs) (rnrs eval) (check))

(define standard (environment '(rnrs)))

(define plain (eval '(lambda () '(a constant)) standard))
(define closure ((eval '(lambda (n) (lambda () (list n "kept"))) standard) 7))
(define again #f)
(define returns 0)

;; Only a frame refers to this code, and to its constant.
(define resumed #f)
(set! resumed
  ((eval '(lambda (mark) (cons (mark) '#(from a frame))) standard)
   (lambda () (call/cc (lambda (k) (set! again k) 'first)))))

;; Together these constants are several times the limit.
(define (churn count)
  (do ((n 0 (+ n 1)) (total 0 (+ total (eval `(bytevector-length ,(make-bytevector 20000)) standard))))
      ((= n count) total)))

(check (churn 2000) 40000000)
(check (list (plain) (closure)) '((a constant) (7 "kept")))
(set! returns (+ returns 1))
(when (= returns 1) (again 'second))
(check resumed '(second . #(from a frame)))

(check-report)
