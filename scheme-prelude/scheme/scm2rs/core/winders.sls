;;; The dynamic extents that control is inside, and how to move between them.
;;;
;;; `(%winders)` is a list of winders, innermost first, and stands for the current extent.
(library (scm2rs core winders)
  (export dynamic-wind wind-to!)
  (import (scm2rs syntax) (scm2rs primitives))

  ;; A winder keeps the handlers and parameters of its `dynamic-wind` call, for its thunks.
  (define (make-winder before after outer)
    (vector (fx+ (depth outer) 1) before after (%handlers) (%parameters)))
  (define (winder-depth winder) (vector-ref winder 0))
  (define (winder-before winder) (vector-ref winder 1))
  (define (winder-after winder) (vector-ref winder 2))
  (define (winder-handlers winder) (vector-ref winder 3))
  (define (winder-parameters winder) (vector-ref winder 4))

  (define (depth winders)
    (if (null? winders) 0 (winder-depth (car winders))))

  (define (dynamic-wind before thunk after)
    (unless (procedure? before) (%expected 'dynamic-wind "a procedure" before))
    (unless (procedure? thunk) (%expected 'dynamic-wind "a procedure" thunk))
    (unless (procedure? after) (%expected 'dynamic-wind "a procedure" after))
    (before)
    (let ((outer (%winders)))
      (%set-winders! (cons (make-winder before after outer) outer))
      (let ((result (thunk)))
        (%set-winders! outer)
        (after)
        result)))

  ;; Calls a thunk of the first of `winders`, just outside that winder's extent.
  (define (call-outside winders thunk)
    (%set-winders! (cdr winders))
    (%set-handlers! (winder-handlers (car winders)))
    (%set-parameters! (winder-parameters (car winders)))
    (thunk))

  ;; Leaves and enters extents until `target` is current. The caller sets the handlers and
  ;; parameters afterwards.
  (define (wind-to! target)
    (let wind ((from (%winders)) (to target))
      (cond ((eq? from to) (%set-winders! to))
            ((fx>=? (depth from) (depth to))
             (call-outside from (winder-after (car from)))
             (wind (cdr from) to))
            (else
             (wind from (cdr to))
             (call-outside to (winder-before (car to)))
             (%set-winders! to)))))

  (define (rewind target continuation value)
    (wind-to! target)
    (continuation value))

  (%set-hook! 'rewind rewind))
