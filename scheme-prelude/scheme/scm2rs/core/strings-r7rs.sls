;;; The higher-order string procedures of R7RS, which stop at the shortest string.
(library (scm2rs core strings-r7rs)
  (export string-map (rename (string-for-each r7rs:string-for-each)))
  (import (scm2rs syntax) (scm2rs core indexing))

  (define string-map (indexed-lambda 'string-map strings shorter-length collect-string))

  (define string-for-each (indexed-lambda 'string-for-each strings shorter-length visit)))
