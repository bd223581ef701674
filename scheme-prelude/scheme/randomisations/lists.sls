;;; Nausicaa: random lists, and random choices from lists.
(library (randomisations lists)
  (export random-list-unfold-numbers random-list-shuffle random-list-sample
          random-list-sample-population)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs sequences arguments)
          (only (scm2rs sequences slices) whole-slice) (scm2rs random sampling))

  (define (list->slice who items)
    (%length who items)
    (whole-slice who 'vector (list->vector items)))

  (define-procedures who
    ((random-list-unfold-numbers next count) (generate-list who next count))
    ((random-list-shuffle items source) (vector->list (shuffle! source (list->slice who items))))
    ((random-list-sample items source) (sampler source (list->slice who items)))
    ((random-list-sample-population items size source)
     (let ((sample (population-sampler source size (list->slice who items))))
       (lambda () (vector->list (sample)))))))
