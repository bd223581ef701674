;;; SRFI 39: parameter objects.
(library (srfi 39)
  (export make-parameter parameterize)
  (import (scm2rs core parameters)))
