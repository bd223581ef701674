;;; The default test runner, which prints surprises and a summary on the current output port.
(library (scm2rs testing simple)
  (export test-runner-simple test-runner-factory test-runner-create
          test-on-test-begin-simple test-on-test-end-simple test-on-group-begin-simple
          test-on-group-end-simple test-on-bad-count-simple test-on-bad-end-name-simple
          test-on-final-simple)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core parameters) (scm2rs testing runners)
          (only (scm2rs core descriptions) describe-raised)
          (only (scm2rs core lists) for-each)
          (only (scm2rs core ports) r7rs:display)
          (only (scm2rs core traversal) check-procedure))

  (define (print . pieces) (for-each r7rs:display pieces))

  (define (written object) (%write-to-string object 2000))

  (define (test-on-test-begin-simple runner)
    (checked-runner 'test-on-test-begin-simple runner)
    (if #f #f))

  (define (test-on-group-end-simple runner)
    (checked-runner 'test-on-group-end-simple runner)
    (if #f #f))

  (define (test-on-group-begin-simple runner name count)
    (when (null? (groups (checked-runner 'test-on-group-begin-simple runner)))
      (print "%%%% Starting test " name "\n")))

  (define (print-property runner name label describe)
    (let ((property (assq name (test-result-alist runner))))
      (when property (print "  " label (describe (cdr property)) "\n"))))

  (define (test-on-test-end-simple runner)
    (let ((kind (test-result-kind (checked-runner 'test-on-test-end-simple runner)))
          (name (test-runner-test-name runner)))
      (when (memq kind '(fail xpass))
        (print (if (eq? kind 'fail) "FAIL" "XPASS") (if (equal? name "") "" " ") name "\n")
        (print-property runner 'source-form "form:     " written)
        (print-property runner 'expected-value "expected: " written)
        (print-property runner 'actual-value "returned: " written)
        (print-property runner 'actual-error "raised:   " describe-raised))))

  (define (test-on-bad-count-simple runner actual-count expected-count)
    (checked-runner 'test-on-bad-count-simple runner)
    (print "*** The group had " actual-count " tests, but test-begin announced " expected-count
           "\n"))

  (define (test-on-bad-end-name-simple runner begin-name end-name)
    (checked-runner 'test-on-bad-end-name-simple runner)
    (%fail 'test-end "the name differs from the one given to test-begin" end-name begin-name))

  (define (test-on-final-simple runner)
    (checked-runner 'test-on-final-simple runner)
    (for-each (lambda (label count-of)
                (unless (zero? (count-of runner)) (print "# of " label (count-of runner) "\n")))
              '("expected passes      " "expected failures    " "unexpected successes "
                "unexpected failures  " "skipped tests        ")
              (list test-runner-pass-count test-runner-xfail-count test-runner-xpass-count
                    test-runner-fail-count test-runner-skip-count)))

  (define (test-runner-simple)
    (let ((runner (test-runner-null)))
      (test-runner-on-test-begin! runner test-on-test-begin-simple)
      (test-runner-on-test-end! runner test-on-test-end-simple)
      (test-runner-on-group-begin! runner test-on-group-begin-simple)
      (test-runner-on-group-end! runner test-on-group-end-simple)
      (test-runner-on-bad-count! runner test-on-bad-count-simple)
      (test-runner-on-bad-end-name! runner test-on-bad-end-name-simple)
      (test-runner-on-final! runner test-on-final-simple)
      runner))

  (define-parameter test-runner-factory test-runner-simple
    (lambda (factory)
      (check-procedure 'test-runner-factory factory)
      factory))

  (define (test-runner-create) (checked-runner 'test-runner-create ((test-runner-factory)))))
