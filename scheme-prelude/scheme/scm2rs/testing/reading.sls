;;; Testing syntax. It is apart so that only the programs that use it link the expander.
(library (scm2rs testing reading)
  (export test-read-eval-string)
  (import (scm2rs syntax) (scm2rs primitives)
          (only (scm2rs core eval) eval interaction-environment)
          (only (scm2rs core ports) read peek-char)
          (only (scm2rs arguments) check-string))

  (define (test-read-eval-string text)
    (let* ((port (open-input-string (check-string 'test-read-eval-string text)))
           (form (read port)))
      (when (or (eof-object? form) (not (eof-object? (peek-char port))))
        (%expected 'test-read-eval-string "one datum with nothing after it" text))
      (eval form (interaction-environment)))))
