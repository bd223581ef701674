;;; Filling a vector from left to right with results that a continuation may deliver again.
;;;
;;; A draft starts out full of a blank object that only its maker knows, and no slot is written
;;; twice. Code that finds its slot already filled has been re-entered, and goes on in a copy of the
;;; slots before it.
(library (scm2rs core drafts)
  (export make-blank extend-draft)
  (import (scm2rs syntax) (scm2rs primitives))

  (define (make-blank) (cons #f #f))

  ;; Stores `element` at `index`, and returns the draft to go on with.
  (define (extend-draft draft index element blank)
    (let ((own (if (eq? (vector-ref draft index) blank) draft (fork-draft draft index blank))))
      (vector-set! own index element)
      own))

  (define (fork-draft draft count blank)
    (let ((fork (make-vector (vector-length draft) blank)))
      (vector-copy! fork 0 draft 0 count)
      fork)))
