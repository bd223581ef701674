;;; Sets of code points as bounds: an ascending vector, never changed, of the points at which
;;; membership alternately starts and stops. No bounds include the surrogates.
(library (scm2rs char-sets bounds)
  (export no-bounds full-bounds ranges->bounds bounds->ranges bounds-rank bounds-contain?
          bounds-size bounds-union bounds-intersection bounds-difference bounds-xor bounds-subset?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs core sorting))

  (define no-bounds '#())
  (define full-bounds '#(0 #xD800 #xE000 #x110000))

  ;; A range is a pair of its first code point and the one after its last. These may overlap.
  (define (ranges->bounds ranges)
    (define (add bounds range)
      (cond ((fx>=? (car range) (cdr range)) bounds)
            ((and (pair? bounds) (fx<=? (car range) (car bounds)))
             (cons (fxmax (cdr range) (car bounds)) (cdr bounds)))
            (else (cons* (cdr range) (car range) bounds))))
    (let ((sorted (list-sort (lambda (left right) (fx<? (car left) (car right))) ranges)))
      (bounds-intersection full-bounds (list->vector (reverse (fold-left add '() sorted))))))

  (define (bounds->ranges bounds)
    (do ((index (fx- (vector-length bounds) 2) (fx- index 2))
         (ranges '()
                 (cons (cons (vector-ref bounds index) (vector-ref bounds (fx+ index 1))) ranges)))
        ((fx<? index 0) ranges)))

  ;; The number of bounds at or below `code`.
  (define (bounds-rank bounds code)
    (let loop ((low 0) (high (vector-length bounds)))
      (if (eq? low high)
          low
          (let ((middle (fxarithmetic-shift-right (fx+ low high) 1)))
            (if (fx<? code (vector-ref bounds middle))
                (loop low middle)
                (loop (fx+ middle 1) high))))))

  (define (bounds-contain? bounds code) (fxodd? (bounds-rank bounds code)))

  (define (bounds-size bounds)
    (fold-left (lambda (size range) (fx+ size (fx- (cdr range) (car range))))
               0 (bounds->ranges bounds)))

  ;; `member?` is told whether a point is in `left` and in `right`, and is false if in neither.
  (define (combine member? left right)
    (define (bound bounds index)
      (if (fx<? index (vector-length bounds)) (vector-ref bounds index) (greatest-fixnum)))
    (let ((result (make-vector (fx+ (vector-length left) (vector-length right)))))
      (let loop ((left-rank 0) (right-rank 0) (count 0))
        (let* ((left-bound (bound left left-rank))
               (right-bound (bound right right-rank))
               (code (fxmin left-bound right-bound))
               (left-rank (if (eq? code left-bound) (fx+ left-rank 1) left-rank))
               (right-rank (if (eq? code right-bound) (fx+ right-rank 1) right-rank)))
          (cond ((eq? code (greatest-fixnum)) (vector-copy result 0 count))
                ((eq? (member? (fxodd? left-rank) (fxodd? right-rank)) (fxodd? count))
                 (loop left-rank right-rank count))
                (else (vector-set! result count code)
                      (loop left-rank right-rank (fx+ count 1))))))))

  (define (bounds-union left right) (combine (lambda (a b) (or a b)) left right))
  (define (bounds-intersection left right) (combine (lambda (a b) (and a b)) left right))
  (define (bounds-difference left right) (combine (lambda (a b) (and a (not b))) left right))
  (define (bounds-xor left right) (combine (lambda (a b) (not (eq? a b))) left right))

  (define (bounds-subset? left right)
    (eq? (vector-length (bounds-difference left right)) 0)))
