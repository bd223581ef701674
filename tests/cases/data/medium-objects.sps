;; Sequences too large for a small nursery and too small for a block of their own.
(import (rnrs) (check))

(define sizes '(8190 8191 8192 30000 65534 65535 65536))

(define (filled size) (let ((v (make-vector size (list size)))) (vector-set! v 0 (list 'first)) v))
(define (ends v) (list (vector-length v) (vector-ref v 0) (vector-ref v (- (vector-length v) 1))))

(let ((kept (map filled sizes)))
  (do ((round 0 (+ round 1))) ((= round 8))
    (for-each filled sizes)
    (for-each (lambda (v) (vector-set! v 0 (list round))) kept))
  (check (map ends kept) (map (lambda (size) (list size '(7) (list size))) sizes)))

(check-report)
