;;; Declares the bindings of a library that the Rust host implements:
;;;
;;;   (library (app clock)
;;;     (export now)
;;;     (import (scm2rs host))
;;;     (define-from-host (app clock) now))
(library (scm2rs host)
  (export define-from-host)
  (import (scm2rs syntax) (scm2rs primitives))

  (define-syntax define-from-host
    (syntax-rules ()
      ((_ (part ...) name ...)
       (begin (define name (%host-binding '(part ...) 'name)) ...)))))
