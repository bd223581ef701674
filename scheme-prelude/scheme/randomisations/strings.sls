;;; Nausicaa: random strings, and random choices from strings.
(library (randomisations strings)
  (export random-string-unfold-chars %random-string-shuffle random-string-shuffle
          %random-string-shuffle! random-string-shuffle! %random-string-sample random-string-sample
          %random-string-sample-population random-string-sample-population)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs random sampling)
          (scm2rs random views))

  (define (code->character code)
    (if (and (fixnum? code) (or (<= 0 code #xD7FF) (<= #xE000 code #x10FFFF)))
        (integer->char code)
        (%expected 'random-string-unfold-chars "a Unicode scalar value" code)))

  (define (random-string-unfold-chars next count)
    (list->string (map code->character (generate-list 'random-string-unfold-chars next count)))))
