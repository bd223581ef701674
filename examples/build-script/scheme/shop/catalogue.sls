;;; What the Rust side knows about products.
(library (shop catalogue)
  (export unit-price)
  (import (scm2rs host))
  (define-from-host (shop catalogue) unit-price))
