;;; SRFI 87: `=>` in the clauses of `case`.
(library (srfi 87)
  (export case else =>)
  (import (scm2rs syntax)))
