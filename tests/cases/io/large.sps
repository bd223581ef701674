;;; Very deep and very long data, buffer boundaries, and more open files than descriptors.
;; test: no-stress the data has hundreds of thousands of parts
(import (scheme base) (scheme file) (scheme read) (scheme write) (check)
        (only (rnrs) make-custom-textual-input-port get-string-all))

(define size 200000)
(define (written object)
  (let ((port (open-output-string)))
    (write object port)
    (get-output-string port)))
(define (parse text) (read (open-input-string text)))
(define (nest wrap)
  (do ((count 0 (+ count 1)) (datum '() (wrap datum))) ((= count size) datum)))

(for-each (lambda (wrap)
            (let ((deep (nest wrap)))
              (check (equal? (parse (written deep)) deep) #t)))
          (list list vector (lambda (rest) (cons 1 rest))))
(check (equal? (parse (string-append (make-string size #\') "()"))
               (nest (lambda (datum) (list 'quote datum))))
       #t)
(let ((ring (make-list size 0)))
  (set-cdr! (list-tail ring (- size 1)) ring)
  (let ((copy (parse (written ring))))
    (check (eq? (list-tail copy size) copy) #t)))

;; Three-byte characters straddle every boundary of a buffer whose size is a power of two.
(define euros (make-string 50000 #\€))
(call-with-output-file "data" (lambda (port) (write-string euros port)))
(check (string=? (call-with-input-file "data" read-line) euros) #t)
(check (call-with-input-file "data"
         (lambda (port)
           (do ((count 0 (+ count 1)))
               ((not (eqv? (peek-char port) #\€)) count)
             (read-char port))))
       50000)

;; Reading from a source that gives one character at a time takes linear time.
(define (trickle text)
  (let ((source (open-input-string text)))
    (make-custom-textual-input-port
     "trickle"
     (lambda (buffer start count)
       (let ((char (read-char source)))
         (cond ((eof-object? char) 0) (else (string-set! buffer start char) 1))))
     #f #f #f)))
(check (length (read (trickle (written (make-list 25000 'a))))) 25000)
(check (string=? (get-string-all (trickle euros)) euros) #t)

;; Unreachable ports give their descriptors back, and their output is not lost.
(write-string "kept" (open-output-file "data"))
(do ((count 0 (+ count 1))) ((= count 30000))
  (open-input-file "data"))
(check (call-with-input-file "data" read-line) "kept")
(delete-file "data")

(check-report)
