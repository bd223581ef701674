;;; The loops that higher-order list procedures are made of.
;;;
;;; A walk does not check its list beforehand. It spends one unit of fuel on each pair, and checks
;;; what remains when the fuel runs out or the list ends badly. Short lists are thus read once, and
;;; a circular one still raises.
(library (scm2rs core traversal)
  (export check-procedure walk walk-same-length walk-shortest walk-columns cars cdrs)
  (import (scm2rs syntax) (scm2rs primitives))

  (define-syntax check-procedure
    (syntax-rules ()
      ((_ who procedure)
       (unless (procedure? procedure)
         (%expected who "a procedure" procedure)))))

  ;; Binds each `rest` to the successive tails of its `source`, which is a variable.
  (define-syntax walk-with-fuel
    (syntax-rules ()
      ((_ ((rest source) ...) (next (variable initial) ...) step ended? finish refuel)
       (let loop ((rest source) ... (fuel 65536) (variable initial) ...)
         (let-syntax ((next (syntax-rules ()
                              ((_ . updates) (loop (cdr rest) ... (fx- fuel 1) . updates)))))
           (cond ((and (pair? rest) ... (not (eq? fuel 0))) step)
                 (ended? finish)
                 (else (loop rest ... refuel variable ...))))))))

  ;; Evaluates `step` with `rest` bound to a pair of `source`, or `finish` at its end. In `step`,
  ;; `(next value ...)` goes on to the following pair with new values for the variables.
  (define-syntax walk
    (syntax-rules ()
      ((_ who (rest source) state step finish)
       (walk-with-fuel ((rest source)) state step (null? rest) finish (%length who rest source)))))

  ;; As `walk`, over several lists that must end together.
  (define-syntax walk-same-length
    (syntax-rules ()
      ((_ who ((rest source) ...) state step finish)
       (walk-with-fuel ((rest source) ...) state step (and (null? rest) ...) finish
                       (%common-length who (list rest ...) (list source ...))))))

  ;; As `walk`, over several lists until one of them ends.
  (define-syntax walk-shortest
    (syntax-rules ()
      ((_ who ((rest source) ...) state step finish)
       (walk-with-fuel ((rest source) ...) state step (or (null? rest) ...) finish
                       (%shortest-length who (list rest ...) (list source ...))))))

  ;; Walks `count` steps along a list of lists, binding `column` to a list of their cars and
  ;; `remaining` to the number of steps after this one.
  (define-syntax walk-columns
    (syntax-rules ()
      ((_ (column lists) (remaining count) (next (variable initial) ...) step finish)
       (let loop ((tails lists) (steps count) (variable initial) ...)
         (if (eq? steps 0)
             finish
             (let ((column (cars tails)) (remaining (fx- steps 1)))
               (let-syntax ((next (syntax-rules ()
                                    ((_ . updates) (loop (cdrs tails) remaining . updates)))))
                 step)))))))

  (define (cars lists)
    (if (null? lists) '() (cons (caar lists) (cars (cdr lists)))))

  (define (cdrs lists)
    (if (null? lists) '() (cons (cdar lists) (cdrs (cdr lists))))))
