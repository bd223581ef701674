;;; SRFI 28: basic format strings. SRFI 48 extends them, and one procedure serves both.
(library (srfi 28)
  (export format)
  (import (srfi 48)))
