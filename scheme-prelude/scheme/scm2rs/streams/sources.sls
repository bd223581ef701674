;;; Procedures that make streams out of other things.
(library (scm2rs streams sources)
  (export list->stream port->stream stream-constant stream-from stream-range stream-iterate
          stream-unfold stream-unfolds)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs streams cells) (scm2rs streams syntax)
          (only (scm2rs core control) call-with-values)
          (only (scm2rs core ports) current-input-port read-char)
          (only (scm2rs core traversal) check-procedure)
          (only (scm2rs arguments) check-limit check-real))

  (define (prepend items tail)
    (do ((rest (reverse items) (cdr rest))
         (result tail (stream-cons/value (car rest) result)))
        ((null? rest) result)))

  (define (list->stream items)
    (%length 'list->stream items)
    (prepend items stream-null))

  (define port->stream
    (case-lambda
      (() (port->stream (current-input-port)))
      ((port)
       (unless (and (input-port? port) (textual-port? port))
         (%expected 'port->stream "a textual input port" port))
       (stream-let loop ()
         (let ((character (read-char port)))
           (if (eof-object? character) stream-null (stream-cons/value character (loop))))))))

  (define (stream-constant . items)
    (define ring (lazy-stream 'stream-constant (prepend items ring)))
    (if (null? items) stream-null ring))

  (define (check-number who object)
    (unless (number? object) (%expected who "a number" object)))

  (define stream-from
    (case-lambda
      ((first) (stream-from first 1))
      ((first step)
       (check-number 'stream-from first)
       (check-number 'stream-from step)
       (stream-let loop ((number first))
         (stream-cons/value number (loop (+ number step)))))))

  (define stream-range
    (case-lambda
      ((first past)
       (stream-range first past (if (and (real? first) (real? past) (< first past)) 1 -1)))
      ((first past step)
       (check-real 'stream-range first)
       (check-limit 'stream-range past)
       (let ((rising? (positive? (check-real 'stream-range step))))
         (stream-let loop ((number first))
           (if (if rising? (< number past) (> number past))
               (stream-cons/value number (loop (+ number step)))
               stream-null))))))

  (define (stream-iterate successor base)
    (check-procedure 'stream-iterate successor)
    (let loop ((value base))
      (stream-cons/value value (lazy-stream 'stream-iterate (loop (successor value))))))

  (define (stream-unfold mapper continue? successor base)
    (check-procedure 'stream-unfold mapper)
    (check-procedure 'stream-unfold continue?)
    (check-procedure 'stream-unfold successor)
    (stream-let loop ((seed base))
      (if (continue? seed)
          (stream-cons (mapper seed) (loop (successor seed)))
          stream-null)))

  ;; The outputs share one stream of rounds, each a list of the instructions from one call.
  (define (stream-unfolds generate seed)
    (check-procedure 'stream-unfolds generate)
    (let* ((rounds (stream-let loop ((seed seed))
                     (call-with-values (lambda () (generate seed))
                       (lambda (seed . instructions)
                         (stream-cons/value instructions (loop seed))))))
           (width (length (stream-car rounds))))
      (do ((position (- width 1) (- position 1))
           (outputs '() (cons (unfolded-output rounds width position) outputs)))
          ((< position 0) (apply values outputs)))))

  (define (unfolded-output rounds width position)
    (with-first-cell (cell rounds)
      (let ((instructions (cell-element cell))
            (rest (unfolded-output (cell-rest cell) width position)))
        (unless (= (length instructions) width)
          (%fail 'stream-unfolds "the generator changed its number of results" instructions))
        (let ((instruction (list-ref instructions position)))
          (cond ((not instruction) rest)
                ((null? instruction) stream-null)
                ((pair? instruction) (stream-cons/value (car instruction) rest))
                (else (%expected 'stream-unfolds "(value), () or #f" instruction))))))))
