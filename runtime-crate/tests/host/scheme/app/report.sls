(library (app report)
  (export report)
  (import (rnrs) (app units))

  (define (report length)
    (string-append (number->string (round-up length)) " " unit)))
