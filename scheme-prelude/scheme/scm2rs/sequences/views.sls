;;; Nausicaa's two calling conventions. A low-level procedure takes a sequence, a start and a past
;;; index where the matching macro takes one view: `items` or `(view items (start 1) (past 3))`.
;;;
;;; A row `((procedure macro) procedure-formals macro-formals body)` defines both; one list of
;;; formals serves if they agree. A formal is a variable or one of:
;;;   (view variable)              bound to a slice
;;;   (tail variable)              the same, but the procedure takes no past index
;;;   (optional variable default)  the macro's last operand
(library (scm2rs sequences views)
  (export define-string-operations define-vector-operations define-sequence-operations
          define-view-macros)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences slices))

  (define-syntax define-string-operations
    (syntax-rules ()
      ((_ row ...) (begin (define-operation string . row) ...))))

  (define-syntax define-vector-operations
    (syntax-rules ()
      ((_ row ...) (begin (define-operation vector . row) ...))))

  ;; Each row has two pairs of names: for strings, then for vectors.
  (define-syntax define-sequence-operations
    (syntax-rules ()
      ((_ (string-names vector-names . rest) ...)
       (begin (define-string-operations (string-names . rest) ...)
              (define-vector-operations (vector-names . rest) ...)))))

  ;; For the macros that have no low-level procedure.
  (define-syntax define-view-macros
    (syntax-rules ()
      ((_ kind ((name . formals) body) ...)
       (begin (define-high name kind formals () () body) ...))))

  (define-syntax define-operation
    (syntax-rules ()
      ((_ kind names formals body) (define-operation kind names formals formals body))
      ((_ kind (procedure macro) procedure-formals macro-formals body)
       (begin (define-low procedure kind procedure-formals () () body)
              (define-high macro kind macro-formals () () body)))))

  (define-syntax define-low
    (syntax-rules (view tail)
      ((_ name kind () (formal ...) bindings body)
       (define (name formal ...) (let* bindings body)))
      ((_ name kind ((view variable) . more) (formal ...) (binding ...) body)
       (define-low name kind more (formal ... items start past)
         (binding ... (variable (checked-slice 'name 'kind items start past))) body))
      ((_ name kind ((tail variable) . more) (formal ...) (binding ...) body)
       (define-low name kind more (formal ... items start)
         (binding ... (variable (tail-slice 'name 'kind items start))) body))
      ((_ name kind (variable . more) (formal ...) bindings body)
       (define-low name kind more (formal ... variable) bindings body))))

  (define-syntax define-high
    (syntax-rules (optional)
      ((_ name kind () (operand ...) bindings body)
       (define-syntax name
         (syntax-rules ()
           ((_ operand ...) (let* bindings body)))))
      ((_ name kind ((optional variable default)) (operand ...) (binding ...) body)
       (define-syntax name
         (syntax-rules ()
           ((_ operand ...) (let* (binding ... (variable default)) body))
           ((_ operand ... last) (let* (binding ... (variable last)) body)))))
      ((_ name kind ((view-or-tail variable) . more) (operand ...) (binding ...) body)
       (define-high name kind more (operand ... next)
         (binding ... (variable (view->slice name kind next))) body))
      ((_ name kind (variable . more) (operand ...) (binding ...) body)
       (define-high name kind more (operand ... next) (binding ... (variable next)) body))))

  ;; `start` and `past` are matched by name, because they are likely names of variables too.
  (define-syntax view->slice
    (lambda (form)
      (define (named? keywords names) (equal? (syntax->datum keywords) names))
      (syntax-case form (view)
        ((_ who kind (view items)) #'(whole-slice 'who 'kind items))
        ((_ who kind (view items (keyword start)))
         (named? #'keyword 'start)
         #'(tail-slice 'who 'kind items start))
        ((_ who kind (view items (keyword past)))
         (named? #'keyword 'past)
         #'(checked-slice 'who 'kind items 0 past))
        ((_ who kind (view items (first start) (second past)))
         (named? #'(first second) '(start past))
         #'(checked-slice 'who 'kind items start past))
        ((_ who kind operand)
         (syntax-case #'operand (view)
           ((view . parts)
            (syntax-violation (syntax->datum #'who)
                              "expected (view sequence [(start index)] [(past index)])"
                              #'operand))
           (items #'(whole-slice 'who 'kind items))))))))
