(define inner 'from-inner)
