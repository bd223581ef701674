;;; SRFI 27: sources of random bits.
(library (srfi 27)
  (export random-integer random-real default-random-source
          (rename (make-mrg32k3a-source make-random-source))
          random-source? random-source-state-ref random-source-state-set!
          random-source-randomize! random-source-pseudo-randomize!
          random-source-make-integers random-source-make-reals)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences arguments) (scm2rs arguments)
          (scm2rs random sources) (scm2rs random combined) (scm2rs random seeding)
          (scm2rs random device))

  ;; Without a device, the clocks choose a place in the sequence.
  (define (entropy-source)
    (if (file-exists? system-device)
        (make-device-source system-device 64)
        (let ((source (make-mrg32k3a-source)))
          (jump! source (+ (* (exact (floor (* (current-second) 1e6))) word-limit) (current-jiffy)))
          source)))

  (define-procedures who
    ((random-source-randomize! source)
     (seed! (check-source who source) (integers-maker who (entropy-source))))

    ;; Streams start 2^127 steps apart in MRG32k3a's sequence, and their substreams 2^76.
    ((random-source-pseudo-randomize! source stream substream)
     (check-source who source)
     (check-natural who stream)
     (check-natural who substream)
     (let ((origin (make-mrg32k3a-source)))
       (jump! origin (+ (* stream (expt 2 127)) (* substream (expt 2 76))))
       (if (eq? (source-algorithm source) (source-algorithm origin))
           (source-state-set! source (source-state origin))
           (seed! source (integers-maker who origin)))))

    ((random-source-make-integers source) (integers-maker who source))

    ((random-source-make-reals source (unit #f)) (reals-maker who source unit))))
