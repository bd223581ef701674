;;; Nausicaa: random vectors, and random choices from vectors.
(library (randomisations vectors)
  (export random-vector-unfold-numbers %random-vector-shuffle random-vector-shuffle
          %random-vector-shuffle! random-vector-shuffle! %random-vector-sample random-vector-sample
          %random-vector-sample-population random-vector-sample-population
          random-integers-with-sum random-reals-with-sum)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs arguments)
          (scm2rs sequences arguments) (only (scm2rs sequences slices) whole-slice)
          (scm2rs random sources) (scm2rs random sampling) (scm2rs random views))

  (define (impossible who sum count low high)
    (%fail who "no such numbers have this sum" sum count low high))

  (define mixing-rounds 4)

  ;; Starts from an even split, then has random pairs share out their own sums anew.
  (define (partition-sum who source sum count low high)
    (let ((parts (make-vector count)))
      (define (share! first second)
        (let* ((both (+ (vector-ref parts first) (vector-ref parts second)))
               (least (max low (- both high)))
               (part (+ least (draw-integer who source (+ (- both least least) 1)))))
          (vector-set! parts first part)
          (vector-set! parts second (- both part))))
      (do ((index 0 (+ index 1)))
          ((= index count))
        (vector-set! parts index (div (+ sum index) count)))
      (do ((round 0 (+ round 1)))
          ((= round mixing-rounds) parts)
        (do ((index 1 (+ index 1)))
            ((>= index count))
          (share! (- index 1) index))
        (shuffle! source (whole-slice who 'vector parts)))))

  ;; The reals lie on a fine grid around their mean, at offsets that add up to zero.
  (define (partition-real-sum who source sum count low high)
    (let* ((mean (/ sum count))
           (unit (/ (- high low) word-limit))
           (room (lambda (distance) (- (ceiling (/ distance unit)) 1))))
      (map (lambda (offset) (inexact (+ mean (* offset unit))))
           (vector->list
            (partition-sum who source 0 count (- (room (- mean low))) (room (- high mean)))))))

  (define-procedures who
    ((random-vector-unfold-numbers next count) (list->vector (generate-list who next count)))

    ((random-integers-with-sum sum count low high source)
     (check-size who count)
     (for-each (lambda (number) (check-integer who number)) (list sum low high))
     (unless (<= (* count low) sum (* count high)) (impossible who sum count low high))
     (partition-sum who (check-source who source) sum count low high))

    ((random-reals-with-sum sum tolerance count low high source)
     (check-size who count)
     (for-each (lambda (number) (check-real who number)) (list sum tolerance low high))
     (unless (< (* count (exact low)) (exact sum) (* count (exact high)))
       (impossible who sum count low high))
     (let ((parts (partition-real-sum who (check-source who source)
                                      (exact sum) count (exact low) (exact high))))
       (unless (and (< (abs (- sum (fold-left + 0 parts))) (abs tolerance))
                    (for-all (lambda (part) (< low part high)) parts))
         (%fail who "flonums are too coarse for this tolerance and range" tolerance low high))
       (list->vector parts)))))
