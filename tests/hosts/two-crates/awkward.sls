;;; Names and comments that <Rust> and [rustdoc] would object to. See http://localhost/awkward.
(library (awkward awkward)
  (export shifted type Self foo list->list 1+ λ *limit* unless* assq |`<b>*/"\x202e;|)
  (import (rnrs) (shapes plane))

  ;; Moves a `point' along.
  ;;
  ;;     (shifted origin 1) => #<point 1 0>
  ;;
  ;; - a list
  ;; that goes on lazily,	with a tab
  (define (shifted point by)
    (make-point (+ (point-x point) by) (point-y point)))

  ;; ```
  ;; (type)
  (define (type) 'type)
  (define (Self self) self)
  (define (foo foo a b c d e f g) foo)
  (define (list->list . vm) vm)
  (define (1+ _) (+ _ 1))
  (define (λ x x! x?) x)
  ;; A mark that turns the text round: ‮ */ "
  (define (|`<b>*/"\x202e;| |\x2066;|) "\x202e;")
  (define *limit* 10)
  (define-syntax unless* (identifier-syntax #f)))
