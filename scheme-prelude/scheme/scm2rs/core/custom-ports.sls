;;; Custom ports: ports whose device is a set of Scheme procedures.
;;;
;;; A port primitive that needs those procedures returns the port itself. `reading` and `writing`
;;; then call them from here, so continuations and exceptions pass through as they do anywhere.
(library (scm2rs core custom-ports)
  (export make-custom-binary-input-port make-custom-binary-output-port
          make-custom-binary-input/output-port make-custom-textual-input-port
          make-custom-textual-output-port make-custom-textual-input/output-port
          port-has-port-position? port-position port-has-set-port-position!? set-port-position!
          close-port close-input-port close-output-port
          reading writing)
  (import (scm2rs syntax) (scm2rs primitives))

  (define (device-of port) (%custom-port-procedures port))
  (define (device-textual? device) (vector-ref device 0))
  (define (device-read! device) (vector-ref device 1))
  (define (device-write! device) (vector-ref device 2))
  (define (device-get-position device) (vector-ref device 3))
  (define (device-set-position! device) (vector-ref device 4))
  (define (device-close device) (vector-ref device 5))
  ;; What `get-position` said just before the latest `read!` of a textual port.
  (define (device-last-position device) (vector-ref device 6))
  (define (set-device-last-position! device position) (vector-set! device 6 position))
  ;; The buffer for `read!`, or #f until the first read.
  (define (device-buffer device) (vector-ref device 7))
  (define (set-device-buffer! device buffer) (vector-set! device 7 buffer))

  (define (check-procedures who required optional)
    (cond ((pair? required)
           (unless (procedure? (car required)) (%expected who "a procedure" (car required)))
           (check-procedures who (cdr required) optional))
          ((pair? optional)
           (when (and (car optional) (not (procedure? (car optional))))
             (%expected who "a procedure or #f" (car optional)))
           (check-procedures who required (cdr optional)))))

  (define-syntax define-constructor
    (syntax-rules ()
      ((_ (name transfer ...) textual? read! write!)
       (define (name id transfer ... get-position set-position! close)
         (unless (string? id) (%expected 'name "a string" id))
         (check-procedures 'name (list transfer ...) (list get-position set-position! close))
         (%make-custom-port id textual? (procedure? read!) (procedure? write!)
                            (vector textual? read! write! get-position set-position! close
                                    #f #f))))))

  (define-constructor (make-custom-binary-input-port read!) #f read! #f)
  (define-constructor (make-custom-binary-output-port write!) #f #f write!)
  (define-constructor (make-custom-binary-input/output-port read! write!) #f read! write!)
  (define-constructor (make-custom-textual-input-port read!) #t read! #f)
  (define-constructor (make-custom-textual-output-port write!) #t #f write!)
  (define-constructor (make-custom-textual-input/output-port read! write!) #t read! write!)

  ;;; Transfers

  ;; Calls an input primitive. The operands are variables or constants.
  (define-syntax reading
    (syntax-rules ()
      ((_ (primitive port operand ...))
       (let ((result (primitive port operand ...)))
         (if (eq? result port)
             (refill-and-retry primitive port operand ...)
             result)))))

  ;; Calls an output primitive.
  (define-syntax writing
    (syntax-rules ()
      ((_ (primitive port operand ...))
       (when (eq? (primitive port operand ...) port)
         (drain! port)))))

  (define (refill-and-retry primitive port . operands)
    (let retry ()
      (refill! port)
      (let ((result (apply primitive port operands)))
        (if (eq? result port) (retry) result))))

  (define (check-count who count least most)
    (unless (and (fixnum? count) (fx<=? least count most))
      (%expected who
                 (string-append "the custom port's procedure to return a count from "
                                (number->string least) " to " (number->string most))
                 count)))

  ;; No arithmetic works on the positions of a textual port, so such a port reads no further ahead
  ;; than one character, and remembers where that was.
  (define (refill! port)
    (let* ((device (device-of port))
           (get-position (and (device-textual? device) (device-get-position device)))
           (size (if get-position 1 1024))
           (buffer (or (device-buffer device)
                       (if (device-textual? device) (make-string size) (make-bytevector size)))))
      (set-device-buffer! device buffer)
      (when get-position (set-device-last-position! device (get-position)))
      (let ((count ((device-read! device) buffer 0 size)))
        (check-count 'read! count 0 size)
        (%supply-input! port buffer count))))

  (define (drain! port)
    (let* ((device (device-of port))
           (items (%take-output! port))
           (end (if (string? items) (string-length items) (bytevector-length items))))
      (when (and (device-get-position device) (device-set-position! device)
                 (fx>? (%read-ahead port) 0))
        (set-port-position! port (port-position port)))
      (let write-from ((start 0))
        (when (fx<? start end)
          (let ((count ((device-write! device) items start (fx- end start))))
            ;; Offering the same items again to a sink that takes none would never end.
            (check-count 'write! count 1 (fx- end start))
            (write-from (fx+ start count)))))))

  ;;; Positions

  (define (supports? who port procedure-of)
    (unless (port? port) (%expected who "a port" port))
    (let ((device (device-of port)))
      (if device (procedure? (procedure-of device)) (%has-positions? port))))

  (define (port-has-port-position? port)
    (supports? 'port-has-port-position? port device-get-position))

  (define (port-has-set-port-position!? port)
    (supports? 'port-has-set-port-position!? port device-set-position!))

  ;; The device of an open custom port that has the procedure in question, or #f. For any other
  ;; port a primitive does the work, or says why it cannot.
  (define (device-with procedure-of port)
    (let ((device (device-of port)))
      (and device (procedure-of device)
           (or (input-port-open? port) (output-port-open? port))
           device)))

  (define (natural? object)
    (and (integer? object) (exact? object) (>= object 0)))

  (define (port-position port)
    (let ((device (device-with device-get-position port)))
      (cond ((not device) (%port-position port))
            ((not (device-textual? device))
             (let ((position ((device-get-position device))))
               (unless (natural? position)
                 (%expected 'port-position "get-position to return an exact non-negative integer"
                            position))
               (- position (%read-ahead port))))
            ((fx>? (%read-ahead port) 0) (device-last-position device))
            (else ((device-get-position device))))))

  (define (set-port-position! port position)
    (let ((device (device-with device-set-position! port)))
      (cond ((not device) (%set-port-position! port position))
            ((or (device-textual? device) (natural? position))
             ((device-set-position! device) position)
             (%note-move! port position))
            (else (%expected 'set-port-position! "an exact non-negative integer" position)))))

  ;;; Closing

  (define (close-device port)
    (let ((close (device-close (device-of port))))
      (when close (close))))

  (define (close-port port)
    (when (%close-port port) (close-device port)))

  (define (close-input-port port)
    (when (%close-input-port port) (close-device port)))

  (define (close-output-port port)
    (when (%close-output-port port) (close-device port))))
