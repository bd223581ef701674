;;; SRFI 1 on long lists, where quadratic time would never finish, and on endless ones.
;; test: no-stress the lists are long
(import (scheme base) (srfi 1) (check))

(define size 200000)
(define numbers (iota size))
(define total (/ (* size (- size 1)) 2))
(define ring (circular-list 1 2))

(check (fold-right + 0 numbers) total)
(check (fold + 0 numbers numbers) (* 2 total))
(check (count < numbers ring) 2)
(check (length (remove! odd? (list-copy numbers))) (/ size 2))
(check (length (append-map list numbers)) size)
(check (length (apply append! (map list numbers))) size)
(check (list-index = numbers (make-list size (- size 1))) (- size 1))
(check (length (delete-duplicates (append numbers numbers))) size)
(check (length (lset-xor eqv? numbers (iota size 1))) 2)
(check (length (apply lset-union eqv? (map list numbers))) size)
(check (lset= = numbers (reverse numbers)) #t)
(check-blames (fold + 0 ring) 'fold)
(check-blames (any > ring ring) 'any)
(check-blames (take-while positive? ring) 'take-while)

(check-report)
