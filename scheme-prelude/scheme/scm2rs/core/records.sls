;;; Records. Both standards' definitions and the procedural layer make the same kind of type.
(library (scm2rs core records)
  (export define-record-type r7rs:define-record-type
          fields mutable immutable parent protocol sealed opaque nongenerative parent-rtd
          record-type-descriptor record-constructor-descriptor
          make-record-type-descriptor make-record-constructor-descriptor
          record-constructor record-predicate record-accessor record-mutator
          record? record-rtd record-type-uid record-type-generative? record-type-sealed?
          record-field-mutable?)
  (import (scm2rs syntax) (scm2rs core record-names) (scm2rs core record-syntax)
          (scm2rs core record-types))

  (define-syntax define-record-type
    (lambda (form) (r6rs-record-definition form #f #'define-child-type)))

  (define-syntax define-child-type
    (lambda (form)
      (syntax-case form ()
        ((_ parent-facts definition) (r6rs-record-definition #'definition #'parent-facts #f)))))

  (define-syntax r7rs:define-record-type r7rs-record-definition))
