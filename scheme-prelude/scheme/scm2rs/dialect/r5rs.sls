;;; What a script in the r5rs dialect sees besides R7RS-small.
(library (scm2rs dialect r5rs)
  (export read (rename (%transcript-on transcript-on) (%transcript-off transcript-off)))
  (import (scm2rs primitives) (scm2rs dialect reading)))
