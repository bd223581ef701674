;;; Nausicaa's sources of random bits. They are of the same type as those of SRFI 27.
(library (randomisations)
  (export default-random-source random-integer random-real random-source-maker random-source?
          random-source-state-ref random-source-state-set! random-source-seed!
          random-source-required-seed-values random-source-jumpahead!
          random-source-integers-maker random-source-reals-maker
          (rename (make-mrg32k3a-source make-random-source/mrg32k3a))
          make-random-source/device random-device-cache-length
          %random-bytevector random-bytevector urandom-bytevector
          %random-bytevector! random-bytevector! urandom-bytevector!
          random-source-integers-maker-from-range random-source-reals-maker-from-range
          random-permutations-maker)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core parameters) (scm2rs arguments)
          (scm2rs sequences arguments) (only (scm2rs sequences slices) whole-slice)
          (scm2rs random sources) (scm2rs random combined) (scm2rs random seeding)
          (scm2rs random device) (scm2rs random sampling) (randomisations low))

  (define-parameter random-source-maker make-mrg32k3a-source
    (lambda (maker) (check-procedure 'random-source-maker maker) maker))

  (define-parameter random-device-cache-length 4096
    (lambda (size) (check-within 'random-device-cache-length size 4 word-limit) size))

  ;; The whole steps that lead from `start` towards `last`.
  (define (count-steps who start last step least)
    (when (zero? step) (%fail who "the step is zero"))
    (let ((steps (floor (/ (- last start) step))))
      (unless (and (finite? steps) (>= steps least))
        (%fail who "the range is empty" start last step))
      (exact steps)))

  (define (stepper who source start step choices)
    (check-source who source)
    (lambda () (+ start (* step (draw-integer who source choices)))))

  (define-procedures who
    ;; `integers` is told the limit of each number, unless it takes no argument.
    ((random-source-seed! source integers)
     (check-source who source)
     (check-procedure who integers)
     (seed! source
            (lambda (limit)
              (check-integer who (if (%accepts? integers 1) (integers limit) (integers))))))

    ((random-source-required-seed-values source)
     (algorithm-seed-count (source-algorithm (check-source who source))))

    ((random-source-jumpahead! source steps)
     (check-natural who steps)
     (jump! (check-source who source) steps))

    ((random-source-integers-maker source) (integers-maker who source))

    ;; The numbers are flonums whatever the unit is.
    ((random-source-reals-maker source (unit 1))
     (reals-maker who source (and (< (check-real who unit) 1) (inexact unit))))

    ((make-random-source/device (device system-device))
     (make-device-source (check-string who device) (random-device-cache-length)))

    ((random-source-integers-maker-from-range source start last (step 1))
     (let ((steps (count-steps who (check-integer who start) (check-integer who last)
                               (check-integer who step) 0)))
       (stepper who source start step (+ steps 1))))

    ((random-source-reals-maker-from-range source start last (step #f))
     (check-source who source)
     (check-real who start)
     (check-real who last)
     (if step
         (stepper who source start step (count-steps who start last (check-real who step) 1))
         (lambda () (+ start (* (- last start) (draw-real source))))))

    ((random-permutations-maker source)
     (check-source who source)
     (lambda (size)
       (check-size who size)
       (do ((points (make-vector size))
            (index 0 (+ index 1)))
           ((= index size) (shuffle! source (whole-slice who 'vector points)))
         (vector-set! points index index))))))
