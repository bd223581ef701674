;;; R7RS: promises.
(library (scheme lazy)
  (export delay delay-force force make-promise promise?)
  (import (scm2rs core promises)))
