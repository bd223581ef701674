;;; Shuffling and sampling slices of strings and vectors.
(library (scm2rs random sampling)
  (export shuffle! shuffle sampler population-sampler generate-list)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences arguments)
          (scm2rs sequences slices) (scm2rs random sources))

  ;; Fisher and Yates's algorithm.
  (define (shuffle! source slice)
    (check-source (slice-who slice) source)
    (check-mutable slice)
    (let-slice (slice items start end)
      (do ((last (- end 1) (- last 1)))
          ((<= last start) items)
        (let* ((chosen (+ start (draw-integer (slice-who slice) source (+ (- last start) 1))))
               (element (item items chosen)))
          (set-item! items chosen (item items last))
          (set-item! items last element)))))

  (define (shuffle source slice)
    (let-slice (slice items start end)
      (shuffle! source
                (whole-slice (slice-who slice) (kind-of items)
                             ((if (string? items) string-copy vector-copy) items start end)))))

  (define (sampler source slice)
    (let ((who (slice-who slice)))
      (check-source who source)
      (when (zero? (slice-size slice)) (%fail who "there is nothing to choose from"))
      (let-slice (slice items start end)
        (lambda () (item items (+ start (draw-integer who source (- end start))))))))

  ;; Samples with replacement.
  (define (population-sampler source size slice)
    (check-size (slice-who slice) size)
    (let ((sample (sampler source slice)))
      (lambda ()
        (do ((items (if (string? (slice-items slice)) (make-string size) (make-vector size)))
             (index 0 (+ index 1)))
            ((= index size) items)
          (set-item! items index (sample))))))

  (define (generate-list who next count)
    (check-procedure who next)
    (check-size who count)
    (%check-room who count)
    (do ((left count (- left 1))
         (results '() (cons (next) results)))
        ((zero? left) (reverse results)))))
