;;; R7RS: writing data.
(library (scheme write)
  (export write-shared write-simple
          (rename (r7rs:display display) (r7rs:write write)))
  (import (scm2rs core ports)))
