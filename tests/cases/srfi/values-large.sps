;; Tables, comparators, bits, shuffles and format take linear time and no native stack.
;; test: no-stress large data
(import (except (rnrs) string-hash string-ci-hash) (only (srfi :1) iota) (srfi :125) (srfi :151)
        (only (srfi :128) make-default-comparator make-eqv-comparator <? =?)
        (randomisations) (randomisations lists) (formations) (check))

(define size 200000)
(define numbers (iota size))

(let ((table (alist->hash-table (map cons numbers numbers) (make-eqv-comparator))))
  (check (do ((sum 0 (let-values (((key value) (hash-table-pop! table))) (+ sum value))))
             ((hash-table-empty? table) sum))
         (fold-left + 0 numbers)))

(define (nest depth) (fold-left (lambda (inner number) (list inner)) '() (iota depth)))
(check (=? (make-default-comparator) numbers (iota size)) #t)
(check (<? (make-default-comparator) (nest size) (nest (+ size 1))) #t)

(check (bit-count (list->bits (bits->list (- (expt 2 size) 1)))) size)
(check (fold-left + 0 (random-list-shuffle numbers default-random-source)) (fold-left + 0 numbers))
(check (string-length (format "~{~*.~}" numbers)) size)
(check-report)
