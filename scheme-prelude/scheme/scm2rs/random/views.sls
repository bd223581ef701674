;;; Shuffling and sampling in Nausicaa's two calling conventions, for strings and for vectors.
(library (scm2rs random views)
  (export %random-string-shuffle random-string-shuffle %random-vector-shuffle random-vector-shuffle
          %random-string-shuffle! random-string-shuffle!
          %random-vector-shuffle! random-vector-shuffle!
          %random-string-sample random-string-sample %random-vector-sample random-vector-sample
          %random-string-sample-population random-string-sample-population
          %random-vector-sample-population random-vector-sample-population)
  (import (scm2rs syntax) (scm2rs sequences views) (scm2rs random sampling))

  (define-sequence-operations
    ((%random-string-shuffle random-string-shuffle) (%random-vector-shuffle random-vector-shuffle)
     (source (view slice)) ((view slice) source)
     (shuffle source slice))
    ((%random-string-shuffle! random-string-shuffle!)
     (%random-vector-shuffle! random-vector-shuffle!)
     (source (view slice)) ((view slice) source)
     (shuffle! source slice))
    ((%random-string-sample random-string-sample) (%random-vector-sample random-vector-sample)
     (source (view slice)) ((view slice) source)
     (sampler source slice))
    ((%random-string-sample-population random-string-sample-population)
     (%random-vector-sample-population random-vector-sample-population)
     (source size (view slice)) ((view slice) size source)
     (population-sampler source size slice))))
