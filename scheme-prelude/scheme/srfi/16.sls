;;; SRFI 16: procedures with several arities.
(library (srfi 16)
  (export case-lambda)
  (import (scm2rs syntax)))
