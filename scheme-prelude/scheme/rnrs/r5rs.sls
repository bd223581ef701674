;;; R6RS: what it keeps from R5RS for compatibility.
(library (rnrs r5rs (6))
  (export delay exact->inexact force inexact->exact modulo null-environment quotient remainder
          scheme-report-environment)
  (import (scm2rs primitives) (scm2rs core eval) (scm2rs core promises)))
