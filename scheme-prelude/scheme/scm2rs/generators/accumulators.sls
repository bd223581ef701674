;;; Accumulators: procedures that take in items, and give their result for an end-of-file object.
(library (scm2rs generators accumulators)
  (export make-accumulator count-accumulator list-accumulator reverse-list-accumulator
          vector-accumulator reverse-vector-accumulator vector-accumulator! string-accumulator
          bytevector-accumulator bytevector-accumulator! sum-accumulator product-accumulator)
  (import (scm2rs syntax) (scm2rs primitives)
          (only (scm2rs sequences arguments) check-procedure check-within))

  (define (make-accumulator combine state finish)
    (check-procedure 'make-accumulator combine)
    (check-procedure 'make-accumulator finish)
    (lambda (item)
      (if (eof-object? item) (finish state) (set! state (combine item state)))))

  ;; `combine`, for items that `accept?` allows.
  (define (restricted who accept? description combine)
    (lambda (item state)
      (if (accept? item) (combine item state) (%expected who description item))))

  (define (byte? object) (and (fixnum? object) (fx<=? 0 object 255)))

  (define (collector add convert)
    (make-accumulator add '() (lambda (items) (convert (reverse items)))))

  (define (count-accumulator) (make-accumulator (lambda (item count) (+ count 1)) 0 values))
  (define (list-accumulator) (collector cons values))
  (define (reverse-list-accumulator) (make-accumulator cons '() values))
  (define (vector-accumulator) (collector cons list->vector))
  (define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))

  (define (string-accumulator)
    (collector (restricted 'string-accumulator char? "a character" cons) list->string))

  (define (bytevector-accumulator)
    (collector (restricted 'bytevector-accumulator byte? "a byte" cons) u8-list->bytevector))

  (define (sum-accumulator)
    (make-accumulator (restricted 'sum-accumulator number? "a number" +) 0 values))

  (define (product-accumulator)
    (make-accumulator (restricted 'product-accumulator number? "a number" *) 1 values))

  ;; Stores an item at a position of `target`, and returns the next position.
  (define (storer who target start size store!)
    (check-within who start 0 size)
    (lambda (item position)
      (unless (fx<? position size) (%fail who "there is no room for the item" item))
      (store! target position item)
      (fx+ position 1)))

  (define (vector-accumulator! target start)
    (unless (vector? target) (%expected 'vector-accumulator! "a vector" target))
    (make-accumulator (storer 'vector-accumulator! target start (vector-length target) vector-set!)
                      start
                      (lambda (end) target)))

  (define (bytevector-accumulator! target start)
    (define who 'bytevector-accumulator!)
    (unless (bytevector? target) (%expected who "a bytevector" target))
    (let ((store! (storer who target start (bytevector-length target) bytevector-u8-set!)))
      (make-accumulator (restricted who byte? "a byte" store!) start (lambda (end) target)))))
