;;; SRFI 6: string ports.
(library (srfi 6)
  (export open-input-string open-output-string get-output-string)
  (import (scm2rs primitives)))
