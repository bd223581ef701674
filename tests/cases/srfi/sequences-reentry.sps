;;; The string, vector, sorting and character-set SRFIs under a continuation that is entered twice.
(import (except (scheme base) string-map string-for-each) (srfi 13) (srfi 14) (srfi 132) (srfi 133)
        (check))

;; Both results of `(run choose)`, in which the first `(choose a b)` returns `a` and later `b`.
(define (both-results run)
  (let ((resume #f) (results '()))
    (let ((result (run (lambda (first second)
                         (if resume
                             first
                             (call/cc (lambda (k) (set! resume (lambda () (k second))) first)))))))
      (set! results (cons result results))
      (if (null? (cdr results)) (resume) (reverse results)))))

(define-syntax check-both
  (syntax-rules ()
    ((_ (choose) expression first second)
     (check (both-results (lambda (choose) expression)) (list first second)))))

(check-both (choose) (string-tabulate (lambda (i) (if (= i 1) (choose #\x #\y) #\-)) 3) "-x-" "-y-")
(check-both (choose) (string-map (lambda (c) (choose c #\y)) "abc" 1) "bc" "yc")
(check-both (choose) (string-filter (lambda (c) (choose #t #f)) "abc") "abc" "bc")
(check-both (choose) (string-unfold null? (lambda (s) (choose (car s) #\y)) cdr '(#\a #\b)) "ab"
  "yb")
(check-both (choose) (string-tokenize "a b" (lambda (c) (and (char<? #\space c) (choose #t #f))))
            '("a" "b") '("b"))
(check-both (choose) (make-kmp-restart-vector "aaa" (lambda (a b) (choose #t #f))) #(-1 0 1)
  #(-1 0 0))
(check-both (choose) (char-set->string (char-set-filter (lambda (c) (choose #t #f))
                                                        (char-set #\a #\b)))
            "ab" "b")
(check-both (choose) (vector-unfold (lambda (i n) (values n (choose (+ n 1) 10))) 3 0) #(0 1 2)
  #(0 10 11))
(check-both (choose) (vector-unfold-right (lambda (i) (if (= i 1) (choose 'a 'b) i)) 3) #(0 a 2)
  #(0 b 2))
(check-both (choose) (vector-cumulate (lambda (sum n) (choose (+ sum n) 10)) 0 #(1 2)) #(1 3)
  #(10 12))
(check-both (choose) (let-values ((parts (vector-partition (lambda (n) (choose #t #f)) #(1 2))))
                       parts)
            '(#(1 2) 2) '(#(2 1) 1))
(check-both (choose) (vector-merge (lambda (a b) (choose (< a b) #t)) #(1 3) #(2)) #(1 2 3)
  #(2 1 3))
(check-both (choose) (list-copy (list-merge! (lambda (a b) (choose (< a b) #t)) (list 1 3)
                                             (list 2)))
            '(1 2 3) '(2 1 3))
(check-both (choose) (vector-delete-neighbor-dups (lambda (a b) (choose (= a b) #t)) #(1 2 3))
            #(1 2 3) #(1 3))
(check-report)
