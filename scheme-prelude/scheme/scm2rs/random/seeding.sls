;;; Moving a random source to another state: by seeding it, or by skipping ahead.
(library (scm2rs random seeding)
  (export seed! jump! word-algorithm word-source draw-words wrap)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs random sources))

  (define (seed! source draw)
    (source-state-set! source
                       ((algorithm-seed (source-algorithm source)) (source-state source) draw)))

  (define (jump! source count)
    (let ((jump (algorithm-jump (source-algorithm source))))
      (if jump
          (source-state-set! source (jump (source-state source) count))
          (do ((left count (- left 1)))
              ((zero? left))
            (next-digit source)))))

  (define (wrap number) (bitwise-and number #xFFFFFFFF))

  (define (draw-words draw count)
    (let collect ((left count) (words '()))
      (if (zero? left)
          (reverse words)
          (collect (- left 1) (cons (wrap (draw word-limit)) words)))))

  ;; An algorithm on 32-bit words. Seeding sets its state to the `counters`, then `count` words.
  (define (word-algorithm name step! counters count)
    (make-algorithm name word-limit step! words? count
                    (lambda (state draw) (state-of name (append counters (draw-words draw count))))
                    #f))

  (define (word-source algorithm fields)
    (new-source algorithm (state-of (algorithm-name algorithm) fields))))
