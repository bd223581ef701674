;;; SRFI 78: lightweight testing.
(library (srfi 78)
  (export check check-ec check-report check-set-mode! check-reset! check-passed?)
  (import (scm2rs checks log)))
