;;; SRFI 9: record types.
(library (srfi 9)
  (export (rename (r7rs:define-record-type define-record-type)))
  (import (scm2rs core records)))
