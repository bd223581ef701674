(library (imported) (export answer) (import (rnrs))
  (define (answer) 2))
