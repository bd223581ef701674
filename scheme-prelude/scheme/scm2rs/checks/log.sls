;;; Lightweight checks: running them, and the tally and report that they all share.
(library (scm2rs checks log)
  (export check check-ec check-report check-set-mode! check-reset! check-passed?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records)
          (only (scm2rs core lists) map for-each)
          (only (scm2rs core ports) newline r7rs:display r7rs:write)
          (only (scm2rs core traversal) check-procedure)
          (only (scm2rs loops engine) accumulate))

  (define mode 'report)
  (define correct-count 0)
  (define failed-count 0)
  (define first-failure #f)

  (define (check-set-mode! new-mode)
    (unless (memq new-mode '(off summary report-failed report))
      (%expected 'check-set-mode! "off, summary, report-failed or report" new-mode))
    (set! mode new-mode))

  (define (check-reset!)
    (set! correct-count 0)
    (set! failed-count 0)
    (set! first-failure #f))

  (define (check-passed? expected-count)
    (unless (number? expected-count) (%expected 'check-passed? "a number" expected-count))
    (and (= failed-count 0) (= correct-count expected-count)))

  ;;; Reporting

  (define-record-type outcome (fields passed? form actual expected))

  (define (print . pieces) (for-each r7rs:display pieces))

  (define (print-result outcome)
    (r7rs:write (outcome-form outcome))
    (print " => ")
    (r7rs:write (outcome-actual outcome)))

  (define (print-failure outcome)
    (print-result outcome)
    (print " ; *** failed ***\n; expected result: ")
    (r7rs:write (outcome-expected outcome))
    (newline))

  (define (check-report)
    (unless (eq? mode 'off)
      (print "; *** checks *** : " correct-count " correct, " failed-count " failed.")
      (if (and first-failure (not (eq? mode 'summary)))
          (begin (print " First failed example:\n") (print-failure first-failure))
          (newline))))

  ;; `outcome` is the last of `count` cases, or #f if there were none.
  (define (record! outcome count)
    (cond ((failure? outcome)
           (set! failed-count (+ failed-count 1))
           (unless first-failure (set! first-failure outcome))
           (when (memq mode '(report report-failed)) (print-failure outcome)))
          (else
           (set! correct-count (+ correct-count 1))
           (when (eq? mode 'report)
             (when outcome (print-result outcome) (print " "))
             (print "; correct")
             (unless (= count 1) (print " (" count " cases checked)"))
             (newline)))))

  ;;; Running

  (define (failure? outcome) (and outcome (not (outcome-passed? outcome))))

  (define (enabled?) (not (eq? mode 'off)))

  (define (try who form same? expected compute)
    (check-procedure who same?)
    (let ((actual (compute)))
      (make-outcome (same? actual expected) form actual expected)))

  (define-syntax check
    (syntax-rules (=>)
      ((_ expression => expected) (check expression (=> equal?) expected))
      ((_ expression (=> same?) expected)
       (when (enabled?)
         (record! (try 'check 'expression same? expected (lambda () expression)) 1)))))

  (define (with-bindings names arguments form)
    (if (null? names) form (list 'let (map list names arguments) form)))

  (define-syntax check-ec
    (syntax-rules (=>)
      ((_ qualifier ... expression => expected)
       (check-ec qualifier ... expression (=> equal?) expected ()))
      ((_ qualifier ... expression (=> same?) expected)
       (check-ec qualifier ... expression (=> same?) expected ()))
      ((_ qualifier ... expression => expected arguments)
       (check-ec qualifier ... expression (=> equal?) expected arguments))
      ((_ qualifier ... expression (=> same?) expected (argument ...))
       (when (enabled?)
         (let ((tally (accumulate (tally '(#f . 0)) (failure? (car tally)) (qualifier ...)
                        (cons (try 'check-ec
                                   (with-bindings '(argument ...) (list argument ...) 'expression)
                                   same? expected (lambda () expression))
                              (+ (cdr tally) 1)))))
           (record! (car tally) (cdr tally))))))))
