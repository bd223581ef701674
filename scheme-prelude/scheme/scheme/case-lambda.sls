;;; R7RS: procedures with several arities.
(library (scheme case-lambda)
  (export case-lambda)
  (import (scm2rs syntax)))
