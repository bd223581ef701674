;; Tables keyed by address while the collector moves the keys: copies a cyclic object graph.
(import (rnrs) (workload))

(define-record-type node (fields label (mutable edges)))

(define (any-graph size)
  (let ((nodes (make-vector size)))
    (do ((i 0 (+ i 1))) ((= i size))
      (vector-set! nodes i (make-node (list i (random 1000)) '())))
    (vector-for-each
     (lambda (node)
       (do ((i 0 (+ i 1))) ((= i 3))
         (node-edges-set! node (cons (vector-ref nodes (random size)) (node-edges node)))))
     nodes)
    (vector-ref nodes 0)))

(define (copy-graph root)
  (let ((copies (make-eq-hashtable)) (pending '()))
    (define (copy-of node)
      (or (hashtable-ref copies node #f)
          (let ((copy (make-node (map (lambda (n) (+ n 1)) (node-label node)) '())))
            (hashtable-set! copies node copy)
            (set! pending (cons node pending))
            copy)))
    (let ((result (copy-of root)))
      (do () ((null? pending) result)
        (let ((node (car pending)))
          (set! pending (cdr pending))
          (node-edges-set! (copy-of node) (map copy-of (node-edges node))))))))

;; The labels are pairs, so this table's keys are pairs.
(define (weight root)
  (let ((seen (make-eq-hashtable)))
    (let loop ((pending (list root)) (sum 0))
      (if (null? pending)
          sum
          (let ((label (node-label (car pending))))
            (cond ((hashtable-contains? seen label) (loop (cdr pending) sum))
                  (else (hashtable-set! seen label #t)
                        (loop (append (node-edges (car pending)) (cdr pending))
                              (+ sum (cadr label))))))))))

(let ((rounds (scaled 8)))
  (do ((round 0 (+ round 1))
       (graph (any-graph 30000) (copy-graph graph))
       (checksum 0 (mix checksum (weight graph))))
      ((= round rounds) (report "weight" checksum))))
