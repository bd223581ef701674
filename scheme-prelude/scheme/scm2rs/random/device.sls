;;; Randomness read from a device such as /dev/urandom.
(library (scm2rs random device)
  (export system-device read-device make-device-source)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs arguments) (scm2rs random sources)
          (only (scm2rs core files) open-file)
          (only (scm2rs core ports) call-with-port)
          (only (scm2rs core ports-r6rs) get-bytevector-n))

  (define system-device "/dev/urandom")

  (define (read-device who device size)
    (check-natural who size)
    (let ((bytes (call-with-port (open-file who device 'none #f '(input))
                                 (lambda (port) (get-bytevector-n port size)))))
      (if (and (bytevector? bytes) (= (bytevector-length bytes) size))
          bytes
          (%fail who "the device has too few bytes" device size))))

  ;; The state is #(name device cache index). A refill makes a new cache, so saved states stay good.
  (define (cache-size state) (bytevector-length (vector-ref state 2)))

  (define (next-word! state)
    (when (> (+ (vector-ref state 3) 4) (cache-size state))
      (vector-set! state 2
                   (read-device 'make-random-source/device (vector-ref state 1) (cache-size state)))
      (vector-set! state 3 0))
    (let ((index (vector-ref state 3)))
      (vector-set! state 3 (+ index 4))
      (bytevector-u32-ref (vector-ref state 2) index 'little)))

  (define (valid? state)
    (and (string? (vector-ref state 1))
         (bytevector? (vector-ref state 2))
         (>= (cache-size state) 4)
         (fixnum? (vector-ref state 3))
         (>= (vector-ref state 3) 0)))

  (define (spent-state device size)
    (vector 'random-source-state/device device (make-bytevector size 0) size))

  (define (make-device-source device size)
    (new-source (make-algorithm 'random-source-state/device word-limit next-word! valid? 0
                                (lambda (state draw)
                                  (spent-state (vector-ref state 1) (cache-size state)))
                                #f)
                (spent-state device size))))
