;;; Strings, vectors and character sets on inputs where a quadratic algorithm would never finish.
;; test: no-stress the inputs have up to a million elements
(import (except (scheme base) string-map string-for-each) (srfi 13) (srfi 14) (srfi 132) (srfi 133)
        (check))

(define size 1000000)
(define text (string-pad "b" size #\a))

(check (string-contains text (string-pad "b" (/ size 10) #\a)) (- size (/ size 10)))
(check (string-filter #\b text) "b")
(check (string-length (string-join (make-list (/ size 5) "ab") ",")) (- (* 3 (/ size 5)) 1))
(check (length (string-tokenize (xsubstring "word " 0 size))) (/ size 5))
(check (vector-fold + 0 (make-vector size 1)) size)
(check (vector-find-median < (vector-unfold values 200001) #f) 100000)
(check (vector-select! < (make-vector size 7) (/ size 2)) 7)
(check (do ((code #x10000 (+ code 2)) (set (char-set) (char-set-adjoin! set (integer->char code))))
           ((= code #x30000) (char-set-size set)))
       #x10000)
(check-report)
