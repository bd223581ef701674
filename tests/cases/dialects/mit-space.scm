;; test: dialect mit
;; test: environment SCM2RS_MAX_HEAP=24M
;; test: no-stress it walks long streams
;;; Walking a stream does not keep what it has passed.
(define (from n) (cons-stream n (from (1+ n))))
(define (up-to n limit) (if (= n limit) the-empty-stream (cons-stream n (up-to (1+ n) limit))))

(write-line (stream-ref (stream-map - (from 0)) 1000000))
(write-line (stream-car (stream-tail (from 0) 1000000)))
(write-line (stream-length (up-to 0 1000000)))
