;;; The R6RS port procedures that take the port first, and R6RS output to memory.
(library (scm2rs core ports-r6rs)
  (export port-eof? get-u8 lookahead-u8 get-bytevector-n get-bytevector-n! get-bytevector-some
          get-bytevector-all get-char lookahead-char get-string-n get-string-n! get-string-all
          get-line get-datum put-u8 put-bytevector put-char put-string put-datum
          open-bytevector-output-port call-with-bytevector-output-port
          open-string-output-port call-with-string-output-port)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core custom-ports))

  (define (port-eof? port) (reading (%port-eof? port)))

  (define (get-u8 port) (reading (%get-u8 port)))
  (define (lookahead-u8 port) (reading (%lookahead-u8 port)))
  (define (get-bytevector-n port count) (reading (%get-bytevector-n port count)))
  (define (get-bytevector-some port) (reading (%get-bytevector-some port)))
  (define (get-bytevector-all port) (reading (%get-bytevector-all port)))
  (define (get-bytevector-n! port bytevector start count)
    (reading (%get-bytevector-n! port bytevector start count)))

  (define (get-char port) (reading (%get-char port)))
  (define (lookahead-char port) (reading (%lookahead-char port)))
  (define (get-string-n port count) (reading (%get-string-n port count)))
  (define (get-string-all port) (reading (%get-string-all port)))
  (define (get-line port) (reading (%get-line port)))
  (define (get-datum port) (reading (%get-datum port)))
  (define (get-string-n! port string start count)
    (reading (%get-string-n! port string start count)))

  (define (put-u8 port octet) (writing (%put-u8 port octet)))
  (define (put-char port char) (writing (%put-char port char)))
  (define (put-datum port datum) (writing (%put-datum port datum)))

  (define-syntax define-put-sequence
    (syntax-rules ()
      ((_ name primitive)
       (define name
         (case-lambda
           ((port items) (writing (primitive port items)))
           ((port items start) (writing (primitive port items start)))
           ((port items start count) (writing (primitive port items start count))))))))

  (define-put-sequence put-bytevector %put-bytevector)
  (define-put-sequence put-string %put-string)

  (define (with-extractor port)
    (values port (lambda () (%extract-output port))))

  (define (open-string-output-port)
    (with-extractor (open-output-string)))

  (define open-bytevector-output-port
    (case-lambda
      (() (open-bytevector-output-port #f))
      ((transcoder) (with-extractor (%open-bytevector-output-port transcoder)))))

  (define (output-of who procedure port)
    (unless (procedure? procedure) (%expected who "a procedure" procedure))
    (procedure port)
    (let ((output (%extract-output port)))
      (close-port port)
      output))

  (define (call-with-string-output-port procedure)
    (output-of 'call-with-string-output-port procedure (open-output-string)))

  (define call-with-bytevector-output-port
    (case-lambda
      ((procedure) (call-with-bytevector-output-port procedure #f))
      ((procedure transcoder)
       (output-of 'call-with-bytevector-output-port procedure
                  (%call-with-bytevector-output-port transcoder))))))
