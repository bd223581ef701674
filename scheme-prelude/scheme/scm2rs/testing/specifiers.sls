;;; Test specifiers: predicates on the runner that pick tests to skip or to expect to fail.
(library (scm2rs testing specifiers)
  (export test-match-name test-match-nth test-match-any test-match-all test-skip test-expect-fail
          as-specifiers any-match?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs testing runners)
          (only (scm2rs core lists) map)
          (only (scm2rs arguments) check-natural))

  (define (test-match-name name)
    (lambda (runner) (equal? name (test-runner-test-name runner))))

  (define test-match-nth
    (case-lambda
      ((first) (test-match-nth first 1))
      ((first count)
       (check-natural 'test-match-nth first)
       (check-natural 'test-match-nth count)
       (let ((calls 0))
         (lambda (runner)
           (set! calls (+ calls 1))
           (and (<= first calls) (< calls (+ first count))))))))

  (define (as-specifiers who objects)
    (map (lambda (object)
           (cond ((procedure? object) object)
                 ((string? object) (test-match-name object))
                 ((and (exact-integer? object) (>= object 0)) (test-match-nth 1 object))
                 (else (%expected who "a procedure, a name or a count" object))))
         objects))

  ;; Specifiers may count their calls, so all are applied even once the answer is known.
  (define (verdicts specifiers runner)
    (map (lambda (specifier) (and (specifier runner) #t)) specifiers))

  (define (any-match? specifiers runner)
    (and (memq #t (verdicts specifiers runner)) #t))

  (define (test-match-any . objects)
    (let ((specifiers (as-specifiers 'test-match-any objects)))
      (lambda (runner) (any-match? specifiers runner))))

  (define (test-match-all . objects)
    (let ((specifiers (as-specifiers 'test-match-all objects)))
      (lambda (runner) (not (memq #f (verdicts specifiers runner))))))

  (define (test-skip specifier)
    (let ((runner (required-runner 'test-skip)))
      (skips-set! runner (append (as-specifiers 'test-skip (list specifier)) (skips runner)))))

  (define (test-expect-fail specifier)
    (let ((runner (required-runner 'test-expect-fail)))
      (expected-failures-set! runner (append (as-specifiers 'test-expect-fail (list specifier))
                                             (expected-failures runner))))))
