;;; Streams, lazy promises and generators run in bounded space: the heap is too small to keep the
;;; cells that these pass over.
;; test: environment SCM2RS_MAX_HEAP=16M
;; test: no-stress it takes millions of steps
(import (rnrs) (srfi :41) (srfi :42) (srfi :45) (srfi :158) (check))

(define far 500000)
(define (far? n) (= n far))

(check (stream-ref (stream-from 0) far) far)
(check (stream-car (stream-filter far? (stream-from 0))) far)
(check (stream-car (stream-drop-while (lambda (n) (< n far)) (stream-from 0))) far)
(check (stream-car (stream-of n (n in (stream-from 0)) (far? n))) far)
(check (stream-length (stream-append (stream-map - (stream-range 0 far)) (stream 1))) (+ far 1))
(check (stream-null? (stream-concat (stream-take far (stream-constant stream-null)))) #t)
(check (force (let loop ((n 0)) (lazy (if (= n (* 4 far)) (eager 'end) (loop (+ n 1)))))) 'end)
(check (first-ec #f (:integers n) (if (= n (* 4 far))) 'found) 'found)
(check (generator-find far? (make-coroutine-generator
                             (lambda (yield) (do-ec (:integers n) (yield n)))))
       far)

(check-report)
