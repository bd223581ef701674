(library (app units)
  (export unit round-up)
  (import (scm2rs host))
  (define-from-host (app units) unit round-up))
