;;; Nausicaa: random numbers from the exponential and normal distributions.
(library (randomisations distributions)
  (export random-exponentials-maker random-normals-maker)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs arguments) (scm2rs sequences arguments)
          (scm2rs random sources))

  (define full-turn 6.283185307179586)

  (define-procedures who
    ((random-exponentials-maker source)
     (check-source who source)
     (lambda (mean) (- (* (check-real who mean) (log (draw-real source))))))

    ;; Box and Muller's transform. Its second deviate is not kept, so that the source's state alone
    ;; decides what comes next.
    ((random-normals-maker source)
     (check-source who source)
     (lambda (mean deviation)
       (let* ((radius (sqrt (* -2.0 (log (draw-real source)))))
              (angle (* full-turn (draw-real source))))
         (+ (check-real who mean) (* (check-real who deviation) radius (cos angle))))))))
