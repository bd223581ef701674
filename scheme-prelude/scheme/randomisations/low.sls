;;; Nausicaa: the low-level interface to random devices, which `(randomisations)` re-exports.
(library (randomisations low)
  (export %random-bytevector random-bytevector urandom-bytevector
          %random-bytevector! random-bytevector! urandom-bytevector!)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences arguments) (scm2rs random device))

  (define blocking-device "/dev/random")

  (define (fill-from-device! who device bytes)
    (unless (bytevector? bytes) (%expected who "a bytevector" bytes))
    (bytevector-copy! bytes 0 (read-device who device (bytevector-length bytes)))
    bytes)

  (define-procedures who
    ((%random-bytevector device size) (read-device who device size))
    ((random-bytevector size) (read-device who blocking-device size))
    ((urandom-bytevector size) (read-device who system-device size))
    ((%random-bytevector! device bytes) (fill-from-device! who device bytes))
    ((random-bytevector! bytes) (fill-from-device! who blocking-device bytes))
    ((urandom-bytevector! bytes) (fill-from-device! who system-device bytes))))
