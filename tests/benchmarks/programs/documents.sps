;; A large live heap under steady churn: keeps many trees and keeps editing them.
(import (rnrs) (workload))

(define (any-document depth)
  (if (zero? depth)
      (make-string 6 (integer->char (+ 97 (random 26))))
      (let* ((head (any-document (- depth 1))) (body (any-document (- depth 1))))
        (list 'section (vector depth (* 1.5 depth)) head body))))

(define (renumber document)
  (if (string? document)
      document
      (cons* (car document)
             (vector-map (lambda (n) (+ n 1)) (cadr document))
             (map renumber (cddr document)))))

(define (measure document)
  (if (string? document)
      (char->integer (string-ref document 0))
      (fold-left + (vector-ref (cadr document) 0) (map measure (cddr document)))))

(let* ((count (scaled 6000)) (library (make-vector count)))
  (do ((i 0 (+ i 1))) ((= i count))
    (vector-set! library i (any-document 6)))
  (do ((edit 0 (+ edit 1))) ((= edit (* count 2)))
    (let ((i (random count)))
      (vector-set! library i (renumber (renumber (vector-ref library i))))))
  (report "measure" (fold-left mix 0 (map measure (vector->list library)))))
