;;; A continuation that re-enters a higher-order procedure gets a correct result, and earlier
;;; results stay as they were.
(import (rnrs) (only (scheme base) string-map) (check))

;; Runs `(traverse pause)`, then returns again from the first `pause` whose argument was `trigger`,
;; once with each of `replacements`. Gives every result.
(define (results-of traverse trigger . replacements)
  (let ((resume #f) (results '()))
    (define (pause value)
      (if (and (not resume) (equal? value trigger))
          (call/cc (lambda (k) (set! resume k) value))
          value))
    (let ((result (traverse pause)))
      (set! results (cons result results)))
    (if (null? replacements)
        (reverse results)
        (let ((replacement (car replacements)))
          (set! replacements (cdr replacements))
          (resume replacement)))))

(define-syntax check-returns
  (syntax-rules ()
    ((_ (pause trigger replacement ...) expression expected)
     (check (results-of (lambda (pause) expression) trigger replacement ...) 'expected))))

(check-returns (pause 2 'a 'b) (map pause '(1 2 3)) ((1 2 3) (1 a 3) (1 b 3)))
(check-returns (pause 4 'a) (map (lambda (a b) (pause (+ a b))) '(1 2 3) '(1 2 3))
  ((2 4 6) (2 a 6)))
(check-returns (pause 6 'a) (map (lambda ns (pause (apply + ns))) '(1 2 3) '(1 2 3) '(1 2 3))
  ((3 6 9) (3 a 9)))
(check-returns (pause 2 #f) (filter pause '(1 2 3)) ((1 2 3) (1 3)))
(check-returns (pause 2 #f) (remp pause '(1 2 3)) (() (2)))
(check-returns (pause 2 #f) (call-with-values (lambda () (partition pause '(1 2 3))) list)
  (((1 2 3) ()) ((1 3) (2))))
(check-returns (pause 2 'a) (fold-left (lambda (seen n) (cons (pause n) seen)) '() '(1 2 3))
  ((3 2 1) (3 a 1)))
(check-returns (pause 2 'a) (fold-right (lambda (n seen) (cons (pause n) seen)) '() '(1 2 3))
  ((1 2 3) (1 a 3)))
(check-returns (pause 2 #f 'b) (vector-map pause '#(1 2 3)) (#(1 2 3) #(1 #f 3) #(1 b 3)))
(check-returns (pause 3 'a) (vector-map pause '#(1 2 3)) (#(1 2 3) #(1 2 a)))
(check-returns (pause #\b #\x #\y) (string-map pause "abc") ("abc" "axc" "ayc"))

;; Changing one result does not leak into the next.
(check-returns (pause 2 'a)
  (let* ((result (vector-map pause '#(1 2))) (seen (vector->list result)))
    (vector-fill! result 'changed)
    seen)
  ((1 2) (1 a)))

;; The keys 2 tie, so answering #t in place of the comparison's #f swaps just those two.
(define ties '((3 . a) (2 . b) (0 . c) (4 . d) (2 . e) (1 . f)))

(define (pausing-at-tie pause)
  (lambda (a b)
    (if (= (car a) (car b)) (eq? (pause 'tie) #t) (< (car a) (car b)))))

(check-returns (pause 'tie #t #f) (map cdr (list-sort (pausing-at-tie pause) ties))
  ((c f b e a d) (c f e b a d) (c f b e a d)))
(check (map (lambda (result) (vector-map cdr result))
            (results-of (lambda (pause) (vector-sort (pausing-at-tie pause) (list->vector ties)))
                        'tie #t #f))
       '(#(c f b e a d) #(c f e b a d) #(c f b e a d)))
(check-returns (pause 'tie #t)
  (let ((items (list->vector ties)))
    (vector-sort! (pausing-at-tie pause) items)
    (vector-map cdr items))
  (#(c f b e a d) #(c f e b a d)))

;; A sort that is left half-way loses no element.
(check (let ((items (vector 4 3 2 1)))
         (call/cc (lambda (leave)
                    (vector-sort! (lambda (a b) (if (= (+ a b) 4) (leave #f) (< a b))) items)))
         items)
       '#(4 3 2 1))

(check-returns (pause 1 5)
  (let ((table (make-eq-hashtable)))
    (hashtable-set! table 'key 1)
    (hashtable-update! table 'key pause 0)
    (let ((value (hashtable-ref table 'key #f)))
      (hashtable-clear! table)
      value))
  (1 5))

(check-report)
