;;; SRFI 98: environment variables.
(library (srfi 98)
  (export get-environment-variable get-environment-variables)
  (import (scm2rs primitives)))
