;; What the benchmark programs share: their size, repeatable input and a way to report.
(library (workload)
  (export scaled random mix report)
  (import (rnrs))

  ;; `amount` times the program's argument, which is a ratio such as 10 or 1/10.
  (define (scaled amount)
    (let ((arguments (cdr (command-line))))
      (if (null? arguments)
          amount
          (exact (ceiling (* amount (string->number (car arguments))))))))

  (define seed 20011)

  ;; The next of a fixed sequence of integers, from 0 to below `limit`.
  (define (random limit)
    (set! seed (mod (* seed 48271) 2147483647))
    (mod seed limit))

  ;; Adds an exact integer to a checksum.
  (define (mix checksum n)
    (mod (+ (* checksum 31) n) 1000000007))

  (define (report label . results)
    (display label)
    (for-each (lambda (result) (display " ") (write result)) results)
    (newline)))
