;;; The checks that the test programs are written with. A failure prints the expression and what
;;; it gave; `check-report` prints the totals.
(library (check)
  (export check check-values check-raises check-blames check-each-blamed check-report)
  (import (rnrs base) (rnrs control) (rnrs conditions) (rnrs exceptions) (rnrs io simple))

  (define checks 0)
  (define failures 0)

  ;; (returned value ...) or (raised object).
  (define (outcome-of thunk)
    (guard (object (else (list 'raised object)))
      (call-with-values thunk (lambda results (cons 'returned results)))))

  (define (judge expression outcome passed? expectation)
    (set! checks (+ checks 1))
    (unless passed?
      (set! failures (+ failures 1))
      (for-each (lambda (label datum) (display label) (write datum) (newline))
                '("FAILED " "  expected " "  but ")
                (list expression expectation outcome))))

  (define (expect-values expression thunk expected)
    (let ((outcome (outcome-of thunk))
          (expectation (cons 'returned expected)))
      (judge expression outcome (equal? outcome expectation) expectation)))

  (define (expect-raise expression thunk acceptable? description)
    (let ((outcome (outcome-of thunk)))
      (judge expression outcome
             (and (eq? (car outcome) 'raised) (acceptable? (cadr outcome)))
             (list 'raised description))))

  (define (expect-blame expression thunk who)
    (expect-raise expression thunk
                  (lambda (object) (and (who-condition? object) (eq? (condition-who object) who)))
                  (list 'who who)))

  (define (anything? object) #t)

  (define-syntax check-values
    (syntax-rules ()
      ((_ expression expected ...)
       (expect-values 'expression (lambda () expression) (list expected ...)))))

  (define-syntax check
    (syntax-rules ()
      ((_ expression expected) (check-values expression expected))))

  (define-syntax check-raises
    (syntax-rules ()
      ((_ expression) (check-raises expression anything?))
      ((_ expression predicate)
       (expect-raise 'expression (lambda () expression) predicate 'predicate))))

  (define-syntax check-blames
    (syntax-rules ()
      ((_ expression who) (expect-blame 'expression (lambda () expression) who))))

  ;; Each call must raise a condition that names its operator.
  (define-syntax check-each-blamed
    (syntax-rules ()
      ((_ (name argument ...) ...) (begin (check-blames (name argument ...) 'name) ...))))

  (define (check-report)
    (for-each display (list checks " checks, " failures " failures"))
    (newline)))
