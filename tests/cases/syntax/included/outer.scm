(include "inner.scm")
(define outer 'from-outer)
