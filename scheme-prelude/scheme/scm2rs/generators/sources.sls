;;; The constructors of generators.
(library (scm2rs generators sources)
  (export generator circular-generator make-iota-generator make-range-generator
          make-coroutine-generator list->generator vector->generator reverse-vector->generator
          string->generator bytevector->generator make-for-each-generator make-unfold-generator)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs generators protocol)
          (only (scm2rs core control) call/cc)
          (only (scm2rs sequences arguments) check-procedure check-within)
          (only (scm2rs arguments) check-limit check-natural check-real))

  ;; The list is checked as it is walked, so a circular one makes an endless generator.
  (define (list->generator items)
    (unless (or (pair? items) (null? items)) (%expected 'list->generator "a list" items))
    (lambda ()
      (cond ((pair? items) (pop! items))
            ((null? items) (eof-object))
            (else (%expected 'list->generator "the rest of a list" items)))))

  (define (generator . items) (list->generator items))

  (define (circular-generator first . more)
    (let ((rest '()))
      (lambda ()
        (if (null? rest) (begin (set! rest more) first) (pop! rest)))))

  ;;; Numbers

  ;; Multiplying, rather than adding up steps, keeps rounding errors from growing.
  (define-syntax progression
    (syntax-rules ()
      ((_ who start step (position number) continue?)
       (let ((origin (progression-origin who start step)) (position 0))
         (lambda ()
           (let ((number (+ origin (* position step))))
             (if continue?
                 (begin (set! position (+ position 1)) number)
                 (eof-object))))))))

  (define (progression-origin who start step)
    (unless (number? start) (%expected who "a number" start))
    (unless (number? step) (%expected who "a number" step))
    (if (exact? step) start (inexact start)))

  (define make-iota-generator
    (case-lambda
      ((count) (make-iota-generator count 0 1))
      ((count start) (make-iota-generator count start 1))
      ((count start step)
       (check-natural 'make-iota-generator (if (integer? count) (exact count) count))
       (progression 'make-iota-generator start step (position number) (< position count)))))

  (define make-range-generator
    (case-lambda
      ((start) (progression 'make-range-generator start 1 (position number) #t))
      ((start end) (make-range-generator start end 1))
      ((start end step)
       (check-real 'make-range-generator start)
       (check-limit 'make-range-generator end)
       (check-real 'make-range-generator step)
       (progression 'make-range-generator start step (position number) (< number end)))))

  ;;; Sequences

  ;; `take` shrinks the range from `start` to `end` by one, and returns the element that it drops.
  (define-syntax define-sequence-generator
    (syntax-rules ()
      ((_ (name sequence start end) type? description size take)
       (define name
         (case-lambda
           ((sequence) (name sequence 0))
           ((sequence start) (name sequence start (and (type? sequence) (size sequence))))
           ((sequence start end)
            (unless (type? sequence) (%expected 'name description sequence))
            (check-within 'name start 0 (size sequence))
            (check-within 'name end start (size sequence))
            (lambda () (if (fx<? start end) take (eof-object)))))))))

  (define-syntax post-increment!
    (syntax-rules ()
      ((_ variable) (let ((old variable)) (set! variable (fx+ old 1)) old))))

  (define-sequence-generator (vector->generator items start end) vector? "a vector" vector-length
    (vector-ref items (post-increment! start)))

  (define-sequence-generator (reverse-vector->generator items start end)
    vector? "a vector" vector-length
    (begin (set! end (fx- end 1)) (vector-ref items end)))

  (define-sequence-generator (string->generator text start end) string? "a string" string-length
    (string-ref text (post-increment! start)))

  (define-sequence-generator (bytevector->generator bytes start end)
    bytevector? "a bytevector" bytevector-length
    (bytevector-u8-ref bytes (post-increment! start)))

  ;;; Procedures

  (define (make-coroutine-generator produce)
    (define return #f)
    (define (yield item)
      (call/cc (lambda (continue)
                 (set! resume (lambda () (continue (if #f #f))))
                 (return item))))
    (define resume
      (lambda ()
        (produce yield)
        (set! resume eof-object)
        (return (eof-object))))
    (check-procedure 'make-coroutine-generator produce)
    (lambda ()
      (call/cc (lambda (caller)
                 (set! return caller)
                 (resume)))))

  (define (make-for-each-generator for-each collection)
    (check-procedure 'make-for-each-generator for-each)
    (make-coroutine-generator (lambda (yield) (for-each yield collection))))

  (define (make-unfold-generator stop? mapper successor seed)
    (check-procedure 'make-unfold-generator stop?)
    (check-procedure 'make-unfold-generator mapper)
    (check-procedure 'make-unfold-generator successor)
    (let ((stopped? #f))
      (lambda ()
        (if (or stopped? (stop? seed))
            (begin (set! stopped? #t) (eof-object))
            (let ((item (mapper seed)))
              (set! seed (successor seed))
              item))))))
