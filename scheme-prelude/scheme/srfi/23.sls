;;; SRFI 23: reporting errors.
(library (srfi 23)
  (export (rename (r7rs:error error)))
  (import (scm2rs core exceptions)))
