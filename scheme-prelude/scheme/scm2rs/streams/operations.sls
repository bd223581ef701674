;;; Procedures that transform or consume streams.
;;;
;;; Arguments are checked at once, and everything else is done on demand. An element is evaluated
;;; only if its value is needed.
(library (scm2rs streams operations)
  (export stream->list stream-append stream-concat stream-drop stream-drop-while stream-filter
          stream-fold stream-for-each stream-length stream-map stream-ref stream-reverse
          stream-scan stream-take stream-take-while stream-zip)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs streams cells) (scm2rs streams syntax)
          (only (scm2rs core lists) map for-each)
          (only (scm2rs core traversal) check-procedure)
          (only (scm2rs arguments) check-natural))

  (define (check-streams who streams)
    (for-each (lambda (stream) (check-stream who stream)) streams))

  (define (check-procedure-and-stream who procedure stream)
    (check-procedure who procedure)
    (check-stream who stream))

  ;;; Consumers

  ;; Folds over the cells of `source`, which is checked.
  (define-syntax fold-cells
    (syntax-rules ()
      ((_ who (cell source) (state initial) step)
       (let loop ((rest (check-stream who source)) (state initial))
         (let ((cell (first-cell rest)))
           (if cell (loop (cell-rest cell) step) state))))))

  (define (stream-fold combine base stream)
    (check-procedure 'stream-fold combine)
    (fold-cells 'stream-fold (cell stream) (state base) (combine state (cell-element cell))))

  (define (stream-length stream)
    (fold-cells 'stream-length (cell stream) (count 0) (+ count 1)))

  (define stream->list
    (case-lambda
      ((stream)
       (reverse
        (fold-cells 'stream->list (cell stream) (items '()) (cons (cell-element cell) items))))
      ((count stream) (stream->list (take 'stream->list count stream)))))

  (define (stream-ref stream position)
    (let ((cell (first-cell (drop 'stream-ref position stream))))
      (if cell
          (cell-element cell)
          (%fail 'stream-ref "the index is beyond the end of the stream" position))))

  ;; The first cell of each stream, or #f if one has ended.
  (define (first-cells streams)
    (if (null? streams)
        '()
        (let* ((cell (first-cell (car streams)))
               (others (and cell (first-cells (cdr streams)))))
          (and others (cons cell others)))))

  (define stream-for-each
    (case-lambda
      ((visit stream)
       (check-procedure 'stream-for-each visit)
       (fold-cells 'stream-for-each (cell stream) (nothing (if #f #f))
                   (begin (visit (cell-element cell)) nothing)))
      ((visit stream . more)
       (check-procedure 'stream-for-each visit)
       (stream-for-each (lambda (column) (apply visit column))
                        (map-columns 'stream-for-each list (cons stream more))))))

  ;;; Transformers

  (define (map-columns who procedure streams)
    (check-streams who streams)
    (stream-let loop ((streams streams))
      (let ((cells (first-cells streams)))
        (if cells
            (stream-cons (apply procedure (map cell-element cells)) (loop (map cell-rest cells)))
            stream-null))))

  (define stream-map
    (case-lambda
      ((procedure stream)
       (check-procedure-and-stream 'stream-map procedure stream)
       (let loop ((rest stream))
         (with-first-cell (cell rest)
           (stream-cons (procedure (cell-element cell)) (loop (cell-rest cell))))))
      ((procedure stream . more)
       (check-procedure 'stream-map procedure)
       (map-columns 'stream-map procedure (cons stream more)))))

  (define (stream-zip stream . more)
    (map-columns 'stream-zip list (cons stream more)))

  (define-stream (append-two front back)
    (let ((cell (first-cell front)))
      (if cell (stream-cons/cell cell (append-two (cell-rest cell) back)) back)))

  ;; The last stream is shared, so a loop that recurs through it takes linear time.
  (define (stream-append . streams)
    (check-streams 'stream-append streams)
    (stream-let loop ((streams streams))
      (cond ((null? streams) stream-null)
            ((null? (cdr streams)) (car streams))
            (else (append-two (car streams) (loop (cdr streams)))))))

  (define (stream-concat streams)
    (let loop ((rest (check-stream 'stream-concat streams)))
      (with-first-cell (cell rest)
        (append-two (check-stream 'stream-concat (cell-element cell)) (loop (cell-rest cell))))))

  (define (take who count stream)
    (check-natural who count)
    (let loop ((count count) (rest (check-stream who stream)))
      (if (eq? count 0)
          stream-null
          (with-first-cell (cell rest)
            (stream-cons/cell cell (loop (- count 1) (cell-rest cell)))))))

  (define (drop who count stream)
    (check-natural who count)
    (let loop ((count count) (rest (check-stream who stream)))
      (if (eq? count 0)
          rest
          (with-first-cell (cell rest) (loop (- count 1) (cell-rest cell))))))

  (define (stream-take count stream) (take 'stream-take count stream))
  (define (stream-drop count stream) (drop 'stream-drop count stream))

  ;; Defines a procedure of a predicate and a stream. For each cell it continues with `accepted` or
  ;; `rejected`, in which `rest` starts at the cell and `later` is the result for the cells after.
  (define-syntax define-selector
    (syntax-rules ()
      ((_ (name cell rest later) accepted rejected)
       (define (name accept? stream)
         (check-procedure-and-stream 'name accept? stream)
         (let loop ((rest stream))
           (with-first-cell (cell rest)
             (let ((later (loop (cell-rest cell))))
               (if (accept? (cell-element cell)) accepted rejected))))))))

  (define-selector (stream-filter cell rest later) (stream-cons/cell cell later) later)
  (define-selector (stream-take-while cell rest later) (stream-cons/cell cell later) stream-null)
  (define-selector (stream-drop-while cell rest later) later rest)

  (define (stream-reverse stream)
    (check-stream 'stream-reverse stream)
    (lazy-stream 'stream-reverse
      (fold-cells 'stream-reverse (cell stream) (reversed stream-null)
                  (stream-cons/cell cell reversed))))

  (define (stream-scan combine base stream)
    (check-procedure-and-stream 'stream-scan combine stream)
    (let loop ((state base) (rest stream))
      (stream-cons/value state
                         (with-first-cell (cell rest)
                           (loop (combine state (cell-element cell)) (cell-rest cell)))))))
