;;; SRFI 38: writing and reading shared structure. Unlike `write-shared`, the writer labels strings
;;; and bytevectors too.
(library (srfi 38)
  (export write-with-shared-structure
          (rename (write-with-shared-structure write/ss)
                  (read read-with-shared-structure) (read read/ss)))
  (import (scm2rs core ports) (scm2rs printing outline))

  (define-sharing-writer write-with-shared-structure r7rs:write))
