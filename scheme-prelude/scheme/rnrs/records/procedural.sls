;;; R6RS: record types made at run time.
(library (rnrs records procedural (6))
  (export make-record-constructor-descriptor make-record-type-descriptor record-accessor
          record-constructor record-mutator record-predicate record-type-descriptor?)
  (import (scm2rs primitives) (scm2rs core records)))
