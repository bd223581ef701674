;;; This week's offers. Editing them rebuilds the program.
(define current-offers
  (offers (product quantity)
    ("three teas for two"
     when (and (string=? product "tea") (>= quantity 3))
     save (* (unit-price product) (quotient quantity 3)))
    ("a tenth off by the dozen"
     when (>= quantity 12)
     save (round (* 1/10 quantity (unit-price product))))))
