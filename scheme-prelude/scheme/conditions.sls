;;; Nausicaa: the condition types that its libraries share.
(library (conditions)
  (export &unimplemented make-unimplemented-condition unimplemented-condition?
          raise-unimplemented-error
          &mismatch make-mismatch-condition mismatch-condition?
          &wrong-num-args make-wrong-num-args-condition wrong-num-args-condition?
          condition-wrong-num-args-procname condition-expected-arguments-number
          condition-given-arguments-number raise-wrong-num-args)
  (import (scm2rs syntax) (scm2rs core conditions) (scm2rs core exceptions) (unimplemented))

  (define-condition-type &mismatch &assertion make-mismatch-condition mismatch-condition?)

  (define-condition-type &wrong-num-args &assertion
    make-wrong-num-args-condition wrong-num-args-condition?
    (procname condition-wrong-num-args-procname)
    (expected condition-expected-arguments-number)
    (given condition-given-arguments-number))

  (define (raise-wrong-num-args who message procedure-name expected given)
    (raise (condition (make-wrong-num-args-condition procedure-name expected given)
                      (make-who-condition who)
                      (make-message-condition message)))))
