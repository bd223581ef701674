;;; Nausicaa: the condition for a feature that is missing.
(library (unimplemented)
  (export &unimplemented make-unimplemented-condition unimplemented-condition?
          raise-unimplemented-error)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core conditions) (scm2rs core exceptions))

  (define-condition-type &unimplemented &error
    make-unimplemented-condition unimplemented-condition?)

  ;; The manual passes the irritants as one list, and Nausicaa's programs pass them one by one.
  (define raise-unimplemented-error
    (case-lambda
      ((who) (raise-unimplemented-error who "feature not implemented or not available"))
      ((who message . irritants)
       (unless (string? message) (%expected 'raise-unimplemented-error "a string" message))
       (raise (condition (make-unimplemented-condition)
                         (make-who-condition who)
                         (make-message-condition message)
                         (make-irritants-condition
                          (if (and (= (length irritants) 1) (list? (car irritants)))
                              (car irritants)
                              irritants))))))))
