;;; The higher-order vector procedures of R7RS, which stop at the shortest vector.
(library (scm2rs core vectors-r7rs)
  (export (rename (vector-map r7rs:vector-map) (vector-for-each r7rs:vector-for-each)))
  (import (scm2rs syntax) (scm2rs core indexing))

  (define vector-map (indexed-lambda 'vector-map vectors shorter-length collect))

  (define vector-for-each (indexed-lambda 'vector-for-each vectors shorter-length visit)))
