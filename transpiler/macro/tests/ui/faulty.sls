(library (faulty)
  (export f)
  (import (rnrs))
  (define (f) (undefined-helper)))
