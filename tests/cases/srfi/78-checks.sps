;;; SRFI 78: what each mode runs and prints.
(import (scheme base) (scheme write) (srfi 42) (srfi 78))

(define (show value) (write value) (newline))

(check (* 2 3) => 6)
(check (string #\a) => "b")
(check 1.0 (=> =) 1)
(check-ec (: n 4) (+ n n) => (* 2 n))
(check-ec (: n 0) n (=> =) 1)
(check-ec (:integers n) (:let m (* n n)) (< m 5) => #t (n m))
(check-report)
(show (check-passed? 4))

(check-reset!)
(check-set-mode! 'report-failed)
(check (begin (show 'expression) 1) => (begin (show 'expected) 1))
(check-ec (: n 1 3) n (=> <) 5 (n))
(show (list (check-passed? 2) (check-passed? 3)))
(check 'one => 'two)

(check-set-mode! 'summary)
(check 'three => 'four)
(check-report)

(check-set-mode! 'off)
(check (show 'never) => (show 'never))
(check-ec (begin (show 'never)) 1 => 1)
(check-report)

(show (guard (raised (else (error-object-irritants raised))) (check-set-mode! 'loud)))
