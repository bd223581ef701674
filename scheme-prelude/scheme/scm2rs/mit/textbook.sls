;;; The small things that textbook programs expect of MIT Scheme.
(library (scm2rs mit textbook)
  (export 1+ -1+ runtime named-lambda assert condition/report-string write-line)
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core lists) fold-left)
          (only (scm2rs core conditions) condition? who-condition?)
          (only (scm2rs core exceptions) error-object-message error-object-irritants)
          (only (scm2rs core descriptions) describe-raised)
          (only (scm2rs core ports) current-output-port r7rs:write newline))

  (define (1+ z)
    (if (number? z) (+ z 1) (%expected '1+ "a number" z)))

  (define (-1+ z)
    (if (number? z) (- z 1) (%expected '-1+ "a number" z)))

  (define (runtime)
    (/ (inexact (current-jiffy)) (jiffies-per-second)))

  ;; The name is only for printing: the body does not see it.
  (define-syntax named-lambda
    (syntax-rules ()
      ((_ (name . formals) first rest ...) (let ((name (lambda formals first rest ...))) name))))

  (define (assert holds? . irritants)
    (or holds? (apply %fail 'assert "assertion failed" irritants)))

  (define write-line
    (case-lambda
      ((object) (write-line object (current-output-port)))
      ((object port)
       (unless (and (output-port? port) (textual-port? port))
         (%expected 'write-line "a textual output port" port))
       (r7rs:write object port)
       (newline port))))

  ;; A call of `error` gets MIT Scheme's wording, which has no colon before the irritants.
  (define (condition/report-string condition)
    (unless (condition? condition) (%expected 'condition/report-string "a condition" condition))
    (let ((message (error-object-message condition))
          (irritants (error-object-irritants condition)))
      (if (or (who-condition? condition) (equal? message "") (not (list? irritants)))
          (describe-raised condition)
          (fold-left (lambda (text irritant) (string-append text " " (%write-to-string irritant)))
                     (%display-to-string message)
                     irritants)))))
