;;; Record names: keywords that tell macros about a record type.
;;;
;;; A name holds `(rtd rcd layout)`: expressions for the type and its constructor descriptor, and
;;; the layout that `(scm2rs core record-code)` describes. A macro asks for them by expanding into
;;; `(with-record-name name (macro operand ...))`, which becomes `(macro (rtd rcd layout) operand ...)`.
(library (scm2rs core record-names)
  (export make-record-name with-record-name record-type-descriptor record-constructor-descriptor
          fields mutable immutable parent protocol sealed opaque nongenerative parent-rtd)
  (import (scm2rs syntax) (scm2rs primitives))

  ;; A record name consumes this, so it is expanded only beside something else.
  (define-syntax question
    (lambda (form)
      (syntax-case form ()
        ((_ name) (syntax-violation #f "not the name of a record type" #'name)))))

  (define-syntax with-record-name
    (syntax-rules ()
      ((_ name receiver) (name (question name) receiver))))

  ;; The transformer for a record name. As an expression, the name stands for its type.
  (define (make-record-name facts)
    (with-syntax (((rtd rcd layout) facts))
      (lambda (form)
        (syntax-case form (question)
          ((_ (question _) (macro operand ...)) #'(macro (rtd rcd layout) operand ...))
          (name (identifier? #'name) #'rtd)
          (_ (syntax-violation #f "a record type is not a procedure" form))))))

  (define-syntax select-rtd
    (syntax-rules ()
      ((_ (rtd rcd layout)) rtd)))

  (define-syntax select-rcd
    (syntax-rules ()
      ((_ (rtd rcd layout)) rcd)))

  (define-syntax record-type-descriptor
    (syntax-rules ()
      ((_ name) (with-record-name name (select-rtd)))))

  (define-syntax record-constructor-descriptor
    (syntax-rules ()
      ((_ name) (with-record-name name (select-rcd)))))

  (define-syntax define-clause-keywords
    (syntax-rules ()
      ((_ keyword ...)
       (begin
         (define-syntax keyword
           (lambda (form) (syntax-violation #f "only valid inside define-record-type" form)))
         ...))))

  (define-clause-keywords
    fields mutable immutable parent protocol sealed opaque nongenerative parent-rtd))
