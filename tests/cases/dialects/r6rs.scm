;; test: dialect r6rs
;;; A script in the r6rs dialect sees all of R6RS, and may still redefine it.
(define-record-type Point (fields x))
(define cell (list 1))
(set-car! cell (Point-x (make-Point 7)))
(define (div a b) 'own)
(write (list cell (div 1 2) (quotient 7 2) (bitwise-and 6 3) (u8-list->bytevector '(1))
             (eval '(fold-left + 0 cell) (interaction-environment))
             (guard (e ((assertion-violation? e) (condition-who e))) (map + '(1) '()))))
(newline)
