;;; Defining one list operation under several names, each of which takes the blame for its own
;;; arguments. The work is done by a shared procedure whose first argument is that name.
(library (scm2rs lists variants)
  (export define-variants define-over-lists)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal))

  ;; Defines each `name` to call `worker`, which receives an optional argument or its default,
  ;; and the rest arguments as one list.
  (define-syntax define-variants
    (syntax-rules ()
      ((_ (name ...) (worker . formals))
       (begin (define-variant name worker formals) ...))))

  (define-syntax define-variant
    (syntax-rules ()
      ((_ name worker (formal ... (optional default)))
       (define name
         (case-lambda
           ((formal ...) (worker 'name formal ... default))
           ((formal ... optional) (worker 'name formal ... optional)))))
      ((_ name worker (formal ...))
       (define (name formal ...) (worker 'name formal ...)))
      ((_ name worker (formal ... . more))
       (define (name formal ... . more) (worker 'name formal ... more)))))

  ;; Defines `(name procedure formal ... list list ...)`. The worker `several` takes a `measure`,
  ;; which decides whether the lists may differ in length; `single` is a shortcut for one list.
  (define-syntax define-over-lists
    (syntax-rules ()
      ((_ (name procedure formal ...) measure several)
       (define (name procedure formal ... items . more)
         (check-procedure 'name procedure)
         (several 'name measure procedure formal ... (cons items more))))
      ((_ (name procedure formal ...) measure several single)
       (define name
         (case-lambda
           ((procedure formal ... items)
            (check-procedure 'name procedure)
            (single 'name procedure formal ... items))
           ((procedure formal ... items . more)
            (check-procedure 'name procedure)
            (several 'name measure procedure formal ... (cons items more)))))))))
