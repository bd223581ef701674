;;; Procedures that read generators.
(library (scm2rs generators consumers)
  (export generator->list generator->reverse-list generator->vector generator->vector!
          generator->string generator-fold generator-for-each generator-map->list generator-find
          generator-count generator-any generator-every generator-unfold)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs generators protocol)
          (only (scm2rs core lists) for-each)
          (only (scm2rs sequences arguments) check-character check-procedure check-within)
          (only (scm2rs arguments) check-natural))

  ;; Evaluates `step` for each item; it may call `next` with a new state. Returns the last state.
  (define-syntax consume
    (syntax-rules ()
      ((_ who (item source) (next state initial) step)
       (let ((generate source))
         (check-generator who generate)
         (let next ((state initial))
           (let ((item (generate)))
             (if (eof-object? item) state step)))))))

  (define reversed-items
    (case-lambda
      ((who source) (consume who (item source) (next items '()) (next (cons item items))))
      ((who source limit)
       (check-generator who source)
       (check-natural who limit)
       (let loop ((items '()) (room limit))
         (let ((item (if (eq? room 0) (eof-object) (source))))
           (if (eof-object? item) items (loop (cons item items) (- room 1))))))))

  (define-syntax define-collector
    (syntax-rules ()
      ((_ name finish)
       (define name
         (case-lambda
           ((source) (finish (reversed-items 'name source)))
           ((source limit) (finish (reversed-items 'name source limit))))))))

  (define (reverse->vector items) (list->vector (reverse items)))

  (define (reverse->string items)
    (for-each (lambda (item) (check-character 'generator->string item)) items)
    (list->string (reverse items)))

  (define-collector generator->list reverse)
  (define-collector generator->reverse-list values)
  (define-collector generator->vector reverse->vector)
  (define-collector generator->string reverse->string)

  (define (generator->vector! target start source)
    (unless (vector? target) (%expected 'generator->vector! "a vector" target))
    (check-within 'generator->vector! start 0 (vector-length target))
    (check-generator 'generator->vector! source)
    (let loop ((position start))
      (let ((item (if (fx<? position (vector-length target)) (source) (eof-object))))
        (if (eof-object? item)
            (fx- position start)
            (begin (vector-set! target position item) (loop (fx+ position 1)))))))

  ;; Folds `step` over each `result` of calling `procedure` on an item from every source.
  (define-syntax fold-calls
    (syntax-rules ()
      ((_ who (result procedure source more) (state initial) step)
       (begin
         (check-procedure who procedure)
         (consume who (item (if (null? more) source (columns who (cons source more))))
                  (next state initial)
           (let ((result (if (null? more) (procedure item) (apply procedure item))))
             (next step)))))))

  (define (generator-for-each visit source . more)
    (fold-calls 'generator-for-each (result visit source more) (nothing (if #f #f)) nothing))

  (define (generator-map->list procedure source . more)
    (reverse (fold-calls 'generator-map->list (result procedure source more) (results '())
                         (cons result results))))

  (define (generator-fold combine seed source . more)
    (check-procedure 'generator-fold combine)
    (if (null? more)
        (consume 'generator-fold (item source) (next state seed) (next (combine item state)))
        (generator-fold (lambda (items state) (apply combine (append items (list state))))
                        seed
                        (columns 'generator-fold (cons source more)))))

  (define (generator-find matches? source)
    (check-procedure 'generator-find matches?)
    (consume 'generator-find (item source) (next none #f) (if (matches? item) item (next #f))))

  (define (generator-count matches? source)
    (check-procedure 'generator-count matches?)
    (consume 'generator-count (item source) (next count 0)
      (next (if (matches? item) (+ count 1) count))))

  (define (generator-any test source)
    (check-procedure 'generator-any test)
    (consume 'generator-any (item source) (next none #f) (or (test item) (next #f))))

  (define (generator-every test source)
    (check-procedure 'generator-every test)
    (consume 'generator-every (item source) (next latest #t)
      (let ((result (test item)))
        (and result (next result)))))

  (define (generator-unfold source unfold . arguments)
    (check-generator 'generator-unfold source)
    (check-procedure 'generator-unfold unfold)
    (apply unfold eof-object? values (lambda (previous) (source)) (source) arguments)))
