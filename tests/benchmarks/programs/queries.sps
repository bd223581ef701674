;; Closures and higher-order list procedures: relational queries over association lists.
(import (rnrs) (workload))

(define (tabulate count make)
  (let loop ((i 0) (items '()))
    (if (= i count) (reverse items) (loop (+ i 1) (cons (make i) items)))))

(define (compose . procedures)
  (fold-right (lambda (f g) (lambda (x) (f (g x)))) values procedures))

(define (column name) (lambda (row) (cdr (assq name row))))
(define (where name test) (lambda (rows) (filter (compose test (column name)) rows)))
(define (select . names)
  (lambda (rows) (map (lambda (row) (map (lambda (name) (assq name row)) names)) rows)))
(define (extend name compute)
  (lambda (rows) (map (lambda (row) (cons (cons name (compute row)) row)) rows)))

(define (join others name)
  (let ((key (column name)))
    (lambda (rows)
      (apply append
             (map (lambda (row)
                    (let ((other (find (lambda (other) (eqv? (key other) (key row))) others)))
                      (if other (list (append row other)) '())))
                  rows)))))

(define (group-by name summarise)
  (let ((key (column name)))
    (lambda (rows)
      (let loop ((rows rows))
        (if (null? rows)
            '()
            (let ((first (key (car rows))))
              (let-values (((same rest) (partition (lambda (row) (eq? (key row) first)) rows)))
                (cons (cons first (summarise same)) (loop rest)))))))))

(define (total name) (lambda (rows) (fold-left + 0 (map (column name) rows))))
(define (query rows . steps) ((apply compose (reverse steps)) rows))

(define regions '#(north south east west centre))
(define products
  (tabulate 12 (lambda (i) `((product . ,i) (price . ,(+ 100 (random 900)))))))
(define orders
  (tabulate 500 (lambda (i)
                  (let* ((product (random 14)) (quantity (+ 1 (random 20))) (region (random 5)))
                    `((order . ,i) (product . ,product) (quantity . ,quantity)
                      (region . ,(vector-ref regions region)))))))

(define (revenue-by-region least)
  (query orders
         (where 'quantity (lambda (quantity) (>= quantity least)))
         (join products 'product)
         (extend 'value (lambda (row) (* ((column 'price) row) ((column 'quantity) row))))
         (select 'region 'value)
         (group-by 'region (total 'value))))

(define (growth before after)
  (map (lambda (old new) (- (cdr new) (cdr old))) before after))

(let ((rounds (scaled 3000)) (base (revenue-by-region 1)))
  (do ((round 0 (+ round 1))
       (checksum 0 (fold-left mix checksum (growth base (revenue-by-region (mod round 10))))))
      ((= round rounds) (report "revenue" base checksum))))
