;;; R6RS: inspection of records.
(library (rnrs records inspection (6))
  (export record-field-mutable? record-rtd record-type-field-names record-type-generative?
          record-type-name record-type-opaque? record-type-parent record-type-sealed?
          record-type-uid record?)
  (import (scm2rs primitives) (scm2rs core records)))
