;;; R7RS: clocks.
(library (scheme time)
  (export current-jiffy current-second jiffies-per-second)
  (import (scm2rs primitives)))
