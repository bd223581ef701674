;;; R7RS: the command line, the environment and exit.
(library (scheme process-context)
  (export command-line emergency-exit exit get-environment-variable get-environment-variables)
  (import (scm2rs primitives) (scm2rs core control)))
