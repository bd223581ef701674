;;; The console: input from a pipe, and output in order across ports.
;; test: stderr a warning
(import (scheme base) (scheme read) (scheme write) (only (rnrs) standard-output-port))

(define (show object) (write object) (newline))
(show (read))
(show (read-line))
(show (peek-char))
(show (read-line))
(show (eof-object? (read-char)))

(write-string "text, ")
(write-bytevector (string->utf8 "bytes, ") (standard-output-port))
(display "a warning\n" (current-error-port))
(write-string "and text that only the end of the program flushes\n")
