;; `write` and `read`: saves a catalogue as S-expressions, in UTF-8, and loads it again.
(import (rnrs) (workload))

(define (any-entry id)
  (let* ((price (/ (random 100000) 100.0))
         (stock (random 500))
         (shelf (integer->char (+ 65 (random 26))))
         (maker (string->symbol (string-append "maker-" (number->string (random 300))))))
    `(item (id ,id)
           (title ,(string-append "The \"best\" thing, number " (number->string stock)))
           (maker ,maker)
           (price ,price)
           (stock ,stock ,(zero? stock))
           (shelf . ,shelf)
           (size ,(vector (mod id 17) (/ stock 8) (- id)))
           (tags new boxed (fragile keep-dry) ()))))

(define utf-8 (make-transcoder (utf-8-codec) (eol-style none)))

(define (save entries)
  (call-with-bytevector-output-port
   (lambda (port) (for-each (lambda (entry) (write entry port) (newline port)) entries))
   utf-8))

(define (restore bytes)
  (let ((port (open-bytevector-input-port bytes utf-8)))
    (let loop ((entries '()))
      (let ((entry (read port)))
        (if (eof-object? entry) (reverse entries) (loop (cons entry entries)))))))

(define catalogue
  (do ((id 0 (+ id 1)) (entries '() (cons (any-entry id) entries))) ((= id 2000) entries)))

(let ((rounds (scaled 24)))
  (do ((round 0 (+ round 1)) (entries catalogue (restore (save entries))))
      ((= round rounds)
       (report "intact" (equal? entries catalogue) (bytevector-length (save entries))))))
