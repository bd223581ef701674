;; Sorting: the standard sorts on numbers, strings and records, and a quicksort in place.
(import (rnrs) (workload))

(define-record-type person (fields name age))

(define (any-list count make)
  (do ((i 0 (+ i 1)) (items '() (cons (make) items))) ((= i count) items)))

(define (any-person)
  (let ((name (list->string (any-list 7 (lambda () (integer->char (+ 97 (random 26))))))))
    (make-person name (random 90))))

(define (ordering key less? otherwise)
  (lambda (a b)
    (cond ((less? (key a) (key b)) #t)
          ((less? (key b) (key a)) #f)
          (else (otherwise a b)))))

(define by-age-then-name
  (ordering person-age < (ordering person-name string<? (lambda (a b) #f))))

(define (quicksort! less? items)
  (let sort! ((low 0) (high (- (vector-length items) 1)))
    (when (< low high)
      (let ((pivot (vector-ref items (div (+ low high) 2))))
        (let split ((i low) (j high))
          (cond ((> i j) (sort! low j) (sort! i high))
                ((less? (vector-ref items i) pivot) (split (+ i 1) j))
                ((less? pivot (vector-ref items j)) (split i (- j 1)))
                (else (let ((item (vector-ref items i)))
                        (vector-set! items i (vector-ref items j))
                        (vector-set! items j item)
                        (split (+ i 1) (- j 1))))))))))

(define (medians size)
  (let* ((numbers (any-list size (lambda () (random 1000000))))
         (people (any-list (div size 4) any-person))
         (in-place (list->vector numbers))
         (names (list->vector (map person-name people))))
    (quicksort! < in-place)
    (assert (equal? (vector->list in-place) (list-sort < numbers)))
    (vector-sort! string<? names)
    (list (vector-ref in-place (div size 2))
          (char->integer (string-ref (vector-ref names (div size 8)) 3))
          (person-age (list-ref (list-sort by-age-then-name people) (div size 8))))))

(let ((rounds (scaled 20)))
  (do ((round 0 (+ round 1)) (checksum 0 (fold-left mix checksum (medians 30000))))
      ((= round rounds) (report "medians" checksum))))
