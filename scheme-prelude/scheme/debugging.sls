;;; Nausicaa: messages on the error port that a parameter switches on. `(checks)` re-exports them.
(library (debugging)
  (export debugging debug debug-print-condition)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core parameters)
          (only (scm2rs core descriptions) describe-raised)
          (only (scm2rs core ports) current-error-port newline write-string)
          (only (scm2rs arguments) check-string)
          (only (formations) format))

  (define-parameter debugging #f values)

  (define (print-line text)
    (let ((size (string-length text)))
      (write-string text (current-error-port))
      (unless (and (> size 0) (char=? (string-ref text (- size 1)) #\newline))
        (newline (current-error-port)))))

  (define (debug message . arguments)
    (check-string 'debug message)
    (when (debugging)
      (print-line (if (null? arguments) message (apply format #f message arguments)))))

  (define (debug-print-condition message condition)
    (check-string 'debug-print-condition message)
    (when (debugging)
      (print-line message)
      (print-line (describe-raised condition)))))
