;;; SRFI 61: a more general clause for `cond`, which the standard `cond` accepts.
(library (srfi 61)
  (export cond)
  (import (scm2rs syntax)))
