;;; R7RS: the interaction environment.
(library (scheme repl)
  (export interaction-environment)
  (import (scm2rs core eval)))
