;;; The features that `cond-expand` tests: those of the platform, and one for each bundled SRFI.
(library (scm2rs core features)
  (export features)
  (import (scm2rs syntax) (rename (scm2rs primitives) (features platform-features)))

  (define-syntax srfi-features
    (lambda (form)
      #`'#,(datum->syntax #'srfi-features (%srfi-features))))

  (define (features)
    (append (platform-features) (list-copy (srfi-features)))))
