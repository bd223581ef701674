;;; The `read` of the dialects that fold case.
(library (scm2rs dialect reading)
  (export read)
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core ports) current-input-port)
          (only (scm2rs core custom-ports) reading))

  (define read
    (case-lambda
      (() (read (current-input-port)))
      ((port) (reading (%%read port))))))
