;;; What a script in the mit dialect sees besides R7RS-small, SRFI 1 and `(scm2rs mit)`.
(library (scm2rs dialect mit)
  (export read fold-left user-initial-environment system-global-environment)
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core lists) fold-left)
          (scm2rs dialect reading))

  ;; Macros, so that only a script that names one links the expander.
  (define-syntax user-initial-environment (identifier-syntax (interaction-environment)))
  (define-syntax system-global-environment (identifier-syntax (interaction-environment))))
