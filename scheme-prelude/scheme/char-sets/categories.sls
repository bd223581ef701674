;;; Nausicaa's sets for the general categories of Unicode. Its manual misspells one of them.
(library (char-sets categories)
  (export char-set:letter-uppercase char-set:letter-lowercase char-set:letter-titlecase
          char-set:letter-modifier char-set:letter-other char-set:mark-nospacing
          char-set:mark-spacing-combining char-set:mark-enclosing char-set:number-decimal-digit
          char-set:number-letter char-set:number-other char-set:punctuation-connector
          char-set:punctuation-dash char-set:punctuation-open char-set:punctuation-close
          char-set:punctuation-initial-quote char-set:punctuation-final-quote
          char-set:punctuation-other char-set:symbol-math char-set:symbol-currency
          char-set:symbol-modifier char-set:symbol-other char-set:separator-space
          char-set:separator-line char-set:separator-paragraph char-set:control char-set:format
          char-set:surrogate char-set:private-use char-set:not-assigned
          (rename (char-set:punctuation-connector char-set:puncutation-connector)))
  (import (scm2rs char-sets sets))

  (define-char-sets
    (char-set:letter-uppercase Lu)
    (char-set:letter-lowercase Ll)
    (char-set:letter-titlecase Lt)
    (char-set:letter-modifier Lm)
    (char-set:letter-other Lo)
    (char-set:mark-nospacing Mn)
    (char-set:mark-spacing-combining Mc)
    (char-set:mark-enclosing Me)
    (char-set:number-decimal-digit Nd)
    (char-set:number-letter Nl)
    (char-set:number-other No)
    (char-set:punctuation-connector Pc)
    (char-set:punctuation-dash Pd)
    (char-set:punctuation-open Ps)
    (char-set:punctuation-close Pe)
    (char-set:punctuation-initial-quote Pi)
    (char-set:punctuation-final-quote Pf)
    (char-set:punctuation-other Po)
    (char-set:symbol-math Sm)
    (char-set:symbol-currency Sc)
    (char-set:symbol-modifier Sk)
    (char-set:symbol-other So)
    (char-set:separator-space Zs)
    (char-set:separator-line Zl)
    (char-set:separator-paragraph Zp)
    (char-set:control Cc)
    (char-set:format Cf)
    (char-set:surrogate Cs)
    (char-set:private-use Co)
    (char-set:not-assigned Cn)))
