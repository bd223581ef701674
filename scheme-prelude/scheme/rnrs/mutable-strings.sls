;;; R6RS: mutation of strings.
(library (rnrs mutable-strings (6))
  (export string-set!
          (rename (%string-fill! string-fill!)))
  (import (scm2rs primitives)))
