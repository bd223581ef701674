(define (increment n) (exact (+ n 1)))
(increment new)
