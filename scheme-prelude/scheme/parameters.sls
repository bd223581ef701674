;;; Nausicaa: parameter objects. They are the standard ones.
(library (parameters)
  (export make-parameter parameterize
          (rename (parameterize parameterise) (parameterize parametrise)))
  (import (scm2rs core parameters)))
