;;; SRFI 0: choosing code by feature. It is the `cond-expand` of R7RS.
(library (srfi 0)
  (export cond-expand)
  (import (scm2rs syntax)))
