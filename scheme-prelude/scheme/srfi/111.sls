;;; SRFI 111: boxes, which hold one value that can be replaced.
(library (srfi 111)
  (export (rename (%box box)) box? unbox set-box!)
  (import (scm2rs syntax) (only (scm2rs core records) r7rs:define-record-type))

  ;; The constructor has a prefix, which messages drop, so that the type can be called `box` too.
  (r7rs:define-record-type box (%box value) box?
    (value unbox set-box!)))
