;;; The higher-order string procedure of R6RS, whose arguments must have the same length.
(library (scm2rs core strings)
  (export string-for-each)
  (import (scm2rs syntax) (scm2rs core indexing))

  (define string-for-each (indexed-lambda 'string-for-each strings same-length visit)))
