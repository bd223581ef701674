;;; R6RS: procedural macros.
(library (rnrs syntax-case (6))
  (export ... _ bound-identifier=? datum->syntax free-identifier=? generate-temporaries identifier?
          make-variable-transformer quasisyntax syntax syntax->datum syntax-case syntax-violation
          unsyntax unsyntax-splicing with-syntax)
  (import (scm2rs syntax) (scm2rs primitives)))
