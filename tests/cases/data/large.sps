;;; Long, deep and circular data: linear time, no native recursion and no hang.
;; test: no-stress it works on a million elements
(import (rnrs) (rnrs mutable-pairs) (only (scheme base) make-list) (check))

(define-record-type token)

(define million 1000000)

(define (nest depth wrap core)
  (if (= depth 0) core (nest (- depth 1) wrap (wrap core))))

(define (numbers-below count)
  (do ((n (- count 1) (- n 1)) (numbers '() (cons n numbers)))
      ((< n 0) numbers)))

(define (circular items)
  (set-cdr! (list-tail items (- (length items) 1)) items)
  items)

(let ((numbers (numbers-below million)))
  (check (fold-left + 0 (map - numbers)) -499999500000)
  (check (fold-right + 0 (filter odd? numbers)) 250000000000)
  (check (equal? (vector->list (list->vector numbers)) (reverse (reverse numbers))) #t)
  (check (length (apply append (make-list million '(a)))) million)
  (check (string-length (apply string-append (make-list million "a"))) million))

(let ((deep-list (nest million list 'a)) (deep-vector (nest million vector 'a)))
  (check (equal? deep-list (nest million list 'a)) #t)
  (check (equal? deep-vector (nest million vector 'b)) #f)
  (check (equal-hash deep-list) (equal-hash (list (car deep-list)))))

(check (equal? (circular (make-list 100003 'a)) (circular (make-list 99991 'a))) #t)

(let ((ones (circular (list 1 1))))
  (check-blames (map - ones) 'map)
  (check-blames (for-each + ones ones) 'for-each)
  (check-blames (find even? ones) 'find)
  (check-blames (for-all odd? ones) 'for-all)
  (check-blames (filter odd? ones) 'filter)
  (check-blames (fold-left + 0 ones) 'fold-left)
  (check-blames (list-sort < ones) 'list-sort))

(let ((numbers (numbers-below 20011)))
  (check (equal? (list-sort < (map (lambda (n) (mod (* n 7919) 20011)) numbers)) numbers) #t))

;; Keys that are hashed by address move while the table grows, and again before it shrinks.
(let* ((table (make-eq-hashtable))
       (keys (map (lambda (n)
                    (let ((key (list n)))
                      (make-vector 100)
                      (hashtable-set! table key n)
                      key))
                  (numbers-below 100000))))
  (check (for-all (lambda (key) (eqv? (hashtable-ref table key #f) (car key))) keys) #t)
  (check (length (make-list (* 5 million) 0)) (* 5 million))
  (for-each (lambda (key) (hashtable-delete! table key)) (cddr keys))
  (check (hashtable-keys table) '#((0) (1))))

;; A seeded mix of operations agrees with a vector, while collections move the keys.
(define (mismatches table)
  (let ((keys (vector-map (lambda (_) (make-token)) (make-vector 512)))
        (model (make-vector 512 #f)))
    (let run ((step 0) (seed 1) (count 0))
      (if (= step 30000)
          (+ count (abs (- (hashtable-size table) (length (filter values (vector->list model))))))
          (let* ((slot (mod (div seed 64) 512))
                 (key (vector-ref keys slot))
                 (agrees? (eqv? (hashtable-ref table key #f) (vector-ref model slot))))
            (make-vector 500)
            (cond ((< (mod seed 8) (mod (div step 3000) 9))
                   (hashtable-delete! table key)
                   (vector-set! keys slot (make-token))
                   (vector-set! model slot #f))
                  (else
                   (hashtable-set! table key step)
                   (vector-set! model slot step)))
            (run (+ step 1) (mod (* seed 48271) 2147483647) (if agrees? count (+ count 1))))))))

(check (mismatches (make-eq-hashtable)) 0)
(check (mismatches (make-hashtable equal-hash equal?)) 0)

(check-report)
