;;; Single tests. A test that raises fails, unless it is a `test-error`.
(library (scm2rs testing cases)
  (export test-assert test-eq test-eqv test-equal test-approximate test-error)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs testing runners) (scm2rs testing groups)
          (scm2rs testing specifiers)
          (only (scm2rs core conditions) condition? condition-predicate)
          (only (scm2rs core exceptions) guard)
          (only (scm2rs core records) record-predicate))

  (define (planned-kind runner)
    (let* ((selected? (or (null? (selection runner)) (any-match? (selection runner) runner)))
           (skipped? (any-match? (skips runner) runner))
           (doomed? (any-match? (expected-failures runner) runner)))
      (cond ((or skipped? (not selected?)) 'skip)
            (doomed? 'xfail)
            (else #f))))

  ;; `passes?` takes the runner, on which it notes the values that it finds.
  (define (run-test name form passes?)
    (let ((runner (required-runner (car form))))
      (start-case! runner name)
      (test-result-set! runner 'source-form form)
      (let ((plan (planned-kind runner)))
        (when plan (test-result-set! runner 'result-kind plan))
        ((test-runner-on-test-begin runner) runner)
        (let ((kind (cond ((eq? plan 'skip) plan)
                          ((guard (raised (else (note! runner 'actual-error raised) #f))
                             (passes? runner))
                           (if plan 'xpass 'pass))
                          (else (or plan 'fail)))))
          (test-result-set! runner 'result-kind kind)
          (count-result! runner kind)
          ((test-runner-on-test-end runner) runner)))))

  (define (note! runner property value)
    (test-result-set! runner property value)
    value)

  ;; Defines a test form whose name is optional. `passes?` is an expression in `runner`.
  (define-syntax define-test
    (syntax-rules ()
      ((_ (keyword operand ...) runner passes? extra-rule ...)
       (define-syntax keyword
         (syntax-rules ()
           ((_ operand ...) (run-test "" '(keyword operand ...) (lambda (runner) passes?)))
           ((_ name operand ...)
            (run-test name '(keyword name operand ...) (lambda (runner) passes?)))
           extra-rule ...)))))

  (define-syntax compare-values
    (syntax-rules ()
      ((_ runner same? expected expression)
       (let* ((wanted (note! runner 'expected-value expected))
              (actual (note! runner 'actual-value expression)))
         (same? wanted actual)))))

  (define-test (test-assert expression) runner (note! runner 'actual-value expression))

  (define-test (test-eq expected expression) runner
    (compare-values runner eq? expected expression))

  (define-test (test-eqv expected expression) runner
    (compare-values runner eqv? expected expression))

  (define-test (test-equal expected expression) runner
    (compare-values runner equal? expected expression))

  (define (within tolerance)
    (lambda (expected actual) (<= (- expected tolerance) actual (+ expected tolerance))))

  (define-test (test-approximate expected expression tolerance) runner
    (compare-values runner (within tolerance) expected expression))

  ;; A type is a predicate or a record type, such as a condition's. Anything else accepts any error.
  (define (of-type? type raised)
    (cond ((procedure? type) (type raised))
          ((not (record-type-descriptor? type)) #t)
          ((condition? raised) ((condition-predicate type) raised))
          (else ((record-predicate type) raised))))

  (define (raises? runner type thunk)
    (note! runner 'expected-error type)
    (guard (raised (else (of-type? type (note! runner 'actual-error raised))))
      (note! runner 'actual-value (thunk))
      #f))

  (define-test (test-error type expression) runner
    (raises? runner type (lambda () expression))
    ((_ expression) (test-error #t expression))))
