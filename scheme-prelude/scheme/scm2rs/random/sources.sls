;;; Random sources: an algorithm with its state, and uniform draws of any range from one.
(library (scm2rs random sources)
  (export make-algorithm algorithm-name algorithm-seed algorithm-seed-count algorithm-jump
          new-source random-source? source-algorithm source-state source-state-set! check-source
          random-source-state-ref random-source-state-set! state-of words? word-limit
          next-digit draw-integer draw-real integers-maker reals-maker retry)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records) (scm2rs core lists))

  ;; A state is a vector that starts with the algorithm's name.
  ;;   (step! state)            advances it, and returns a digit below the modulus
  ;;   (valid? state)           tells whether a vector of the right name and size is usable
  ;;   (seed state draw)        makes a new state; (draw limit) supplies integers
  ;;   (jump state count)       makes the state `count` steps ahead; #f if there is no shortcut
  (define-record-type algorithm
    (opaque #t)
    (fields name modulus step! valid? seed-count seed jump))

  (define-record-type (random-source new-source random-source?)
    (opaque #t)
    (fields (immutable algorithm source-algorithm) (mutable state source-state source-state-set!)))

  (define word-limit (expt 2 32))

  (define (state-of name fields) (list->vector (cons name fields)))

  (define (words? state)
    (for-all (lambda (field) (and (fixnum? field) (< -1 field word-limit)))
             (vector->list state 1)))

  (define (check-source who object)
    (if (random-source? object) object (%expected who "a random source" object)))

  (define (random-source-state-ref source)
    (vector-copy (source-state (check-source 'random-source-state-ref source))))

  (define (random-source-state-set! source state)
    (let ((algorithm (source-algorithm (check-source 'random-source-state-set! source))))
      (unless (and (vector? state)
                   (= (vector-length state) (vector-length (source-state source)))
                   (eq? (vector-ref state 0) (algorithm-name algorithm))
                   ((algorithm-valid? algorithm) state))
        (%expected 'random-source-state-set! "a state of this kind of source" state))
      (source-state-set! source (vector-copy state))))

  (define (source-modulus source) (algorithm-modulus (source-algorithm source)))

  (define (next-digit source)
    ((algorithm-step! (source-algorithm source)) (source-state source)))

  ;; Evaluates `attempt` until it is true. Every use succeeds often, so a thousand failures in a row
  ;; mean that the generator is stuck.
  (define-syntax retry
    (syntax-rules ()
      ((_ who attempt)
       (let again ((tries 1000))
         (cond (attempt)
               ((fx>? tries 1) (again (fx- tries 1)))
               (else (%fail who "the generator yields no usable number")))))))

  ;; The least power of the source's modulus that reaches `limit`.
  (define (span-reaching source limit)
    (let ((modulus (source-modulus source)))
      (do ((span modulus (* span modulus)))
          ((>= span limit) span))))

  (define (draw-digits source span)
    (let ((modulus (source-modulus source)))
      (do ((reached modulus (* reached modulus))
           (number (next-digit source) (+ (* number modulus) (next-digit source))))
          ((= reached span) number))))

  ;; Draws in the span's last, incomplete bucket are discarded, since they would bias the result.
  (define (draw-integer who source limit)
    (unless (and (exact-integer? limit) (> limit 0))
      (%expected who "a positive exact integer" limit))
    (let* ((span (span-reaching source limit))
           (bucket (quotient span limit)))
      (retry who (let ((number (quotient (draw-digits source span) bucket)))
                   (and (< number limit) number)))))

  (define (draw-real source)
    (/ (+ (next-digit source) 1.0) (+ (source-modulus source) 1.0)))

  (define (integers-maker who source)
    (check-source who source)
    (lambda (limit) (draw-integer who source limit)))

  ;; The numbers are at most `unit` apart, and as exact as it is. #f asks for the default spacing.
  (define (reals-maker who source unit)
    (check-source who source)
    (cond ((not unit) (lambda () (draw-real source)))
          ((and (real? unit) (< 0 unit 1))
           (let ((span (span-reaching source (- (/ (exact unit)) 1)))
                 (convert (if (exact? unit) values inexact)))
             (lambda ()
               (retry who (let ((real (convert (/ (+ (draw-digits source span) 1) (+ span 1)))))
                            (and (< 0 real 1) real))))))
          (else (%expected who "a real number between 0 and 1" unit)))))
