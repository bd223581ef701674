(library (built) (export answer) (import (rnrs))
  (define (answer) 1))
