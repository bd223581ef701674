;; Generators and threads made of re-entered continuations.
(import (rnrs) (workload))

(define (make-generator produce)
  (define return #f)
  (define resume
    (lambda (ignored)
      (produce (lambda (item) (call/cc (lambda (k) (set! resume k) (return item)))))
      (set! resume (lambda (ignored) (return (eof-object))))
      (return (eof-object))))
  (lambda () (call/cc (lambda (k) (set! return k) (resume #f)))))

(define (leaves tree)
  (make-generator
   (lambda (yield)
     (let walk ((tree tree))
       (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
             ((not (null? tree)) (yield tree)))))))

(define (keeping keep? source)
  (make-generator
   (lambda (yield)
     (do ((item (source) (source))) ((eof-object? item))
       (when (keep? item) (yield item))))))

(define (any-tree depth)
  (if (zero? depth)
      (random 1000)
      (let ((left (any-tree (- depth 1))))
        (list left (any-tree (- depth 1))))))

(define (sum-of source)
  (do ((item (source) (source)) (sum 0 (+ sum item))) ((eof-object? item) sum)))

;; Runs `count` threads that each give way `turns` times, first come first served.
(define (run-threads count turns)
  (let ((front '()) (back '()) (checksum 0))
    (define (ready! thread) (set! back (cons thread back)))
    (define (switch finish)
      (when (null? front) (set! front (reverse back)) (set! back '()))
      (when (null? front) (finish checksum))
      (let ((thread (car front)))
        (set! front (cdr front))
        (thread #f)))
    (call/cc
     (lambda (finish)
       (do ((id 0 (+ id 1))) ((= id count) (switch finish))
         (ready! (lambda (ignored)
                   (do ((turn 0 (+ turn 1))) ((= turn turns) (switch finish))
                     (set! checksum (mix checksum id))
                     (call/cc (lambda (k) (ready! k) (switch finish)))))))))))

(let ((tree (any-tree 14)) (rounds (scaled 200)))
  (do ((round 0 (+ round 1)) (sum 0 (+ sum (sum-of (keeping even? (leaves tree))))))
      ((= round rounds) (report "leaves" sum))))
(report "threads" (run-threads 100 (scaled 30000)))
