;; A large live heap: builds a persistent balanced tree and keeps it while querying it.
(import (rnrs) (workload))

(define-record-type node
  (fields key value left right height)
  (protocol (lambda (new)
              (lambda (key value left right)
                (new key value left right (+ 1 (max (height left) (height right))))))))

(define (height tree) (if tree (node-height tree) 0))
(define (rebuild node left right) (make-node (node-key node) (node-value node) left right))
(define (tilt node) (- (height (node-left node)) (height (node-right node))))

(define (rotate-left node)
  (let ((right (node-right node)))
    (rebuild right (rebuild node (node-left node) (node-left right)) (node-right right))))

(define (rotate-right node)
  (let ((left (node-left node)))
    (rebuild left (node-left left) (rebuild node (node-right left) (node-right node)))))

(define (balance node)
  (let ((left (node-left node)) (right (node-right node)))
    (case (tilt node)
      ((2) (rotate-right (if (negative? (tilt left)) (rebuild node (rotate-left left) right) node)))
      ((-2) (rotate-left (if (positive? (tilt right)) (rebuild node left (rotate-right right)) node)))
      (else node))))

(define (insert tree key value)
  (cond ((not tree) (make-node key value #f #f))
        ((< key (node-key tree))
         (balance (rebuild tree (insert (node-left tree) key value) (node-right tree))))
        ((> key (node-key tree))
         (balance (rebuild tree (node-left tree) (insert (node-right tree) key value))))
        (else (make-node key value (node-left tree) (node-right tree)))))

(define (values-between tree low high rest)
  (cond ((not tree) rest)
        ((< (node-key tree) low) (values-between (node-right tree) low high rest))
        ((> (node-key tree) high) (values-between (node-left tree) low high rest))
        (else (values-between (node-left tree) low high
                              (cons (node-value tree)
                                    (values-between (node-right tree) low high rest))))))

;; Events arrive nearly in order of time.
(let* ((size (scaled 400000))
       (tree (do ((i 0 (+ i 1))
                  (tree #f (insert tree (+ (* i 10) (random 5000)) (list i (number->string i)))))
                 ((= i size) tree))))
  (do ((i 0 (+ i 20))
       (checksum 0 (let ((from (random (* size 10))))
                     (fold-left mix checksum (map car (values-between tree from (+ from 300) '()))))))
      ((>= i size) (report "index" (height tree) checksum))))
