;; Deep non-tail recursion: list procedures written the plain way, and a flood fill.
(import (rnrs) (workload))

(define (count-up from to) (if (= from to) '() (cons from (count-up (+ from 1) to))))
(define (sum items) (if (null? items) 0 (+ (car items) (sum (cdr items)))))

(define (keep test items)
  (cond ((null? items) '())
        ((test (car items)) (cons (car items) (keep test (cdr items))))
        (else (keep test (cdr items)))))

(define (unzip items)
  (if (null? items)
      (values '() '())
      (let-values (((these those) (unzip (cdr items))))
        (values (cons (car items) those) these))))

(define (merge a b)
  (cond ((null? a) b)
        ((null? b) a)
        ((< (car a) (car b)) (cons (car a) (merge (cdr a) b)))
        (else (cons (car b) (merge a (cdr b))))))

(define (flood side)
  (let ((open (make-vector (* side side))))
    (do ((i 0 (+ i 1))) ((= i (* side side)))
      (vector-set! open i (or (< i side) (> (random 10) 1))))
    (let fill ((x 0) (y 0))
      (cond ((and (< -1 x side) (< -1 y side) (vector-ref open (+ x (* y side))))
             (vector-set! open (+ x (* y side)) #f)
             (+ 1 (fill (+ x 1) y) (fill x (+ y 1)) (fill (- x 1) y) (fill x (- y 1))))
            (else 0)))))

(let ((rounds (scaled 10)))
  (do ((round 0 (+ round 1))
       (checksum 0 (let ((items (call-with-values (lambda () (unzip (count-up round 400000))) merge)))
                     (mix (mix checksum (sum (keep odd? items))) (flood 400)))))
      ((= round rounds) (report "depths" checksum))))
