;;; The higher-order vector procedures of R6RS, whose arguments must have the same length.
(library (scm2rs core vectors)
  (export vector-map vector-for-each)
  (import (scm2rs syntax) (scm2rs core indexing))

  (define vector-map (indexed-lambda 'vector-map vectors same-length collect))

  (define vector-for-each (indexed-lambda 'vector-for-each vectors same-length visit)))
