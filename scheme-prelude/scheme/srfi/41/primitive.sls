;;; SRFI 41: the primitives of streams.
(library (srfi 41 primitive)
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
          stream-lambda)
  (import (scm2rs streams cells)))
