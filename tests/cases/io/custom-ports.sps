#!r6rs
;;; Custom ports, with procedures that deliver little at a time, fail, escape or are re-entered.
(import (rnrs) (rnrs mutable-strings) (check))

;; Each `read!` calls `before-read`, and then delivers one item.
(define (trickle make-port size item-ref item-set! before-read)
  (lambda (items)
    (let ((position 0))
      (make-port "trickle"
                 (lambda (buffer start count)
                   (before-read position)
                   (cond ((= position (size items)) 0)
                         (else (item-set! buffer start (item-ref items position))
                               (set! position (+ position 1))
                               1)))
                 (lambda () position)
                 (lambda (new) (set! position new))
                 #f))))
(define (watched-text before-read text)
  ((trickle make-custom-textual-input-port string-length string-ref string-set! before-read) text))
(define (text-port text) (watched-text values text))
(define byte-port
  (trickle make-custom-binary-input-port bytevector-length bytevector-u8-ref bytevector-u8-set!
           values))

(let ((port (byte-port #vu8(1 2 3 4 5 6))))
  (check (lookahead-u8 port) 1)
  (check (port-position port) 0)
  (check (get-bytevector-n port 3) #vu8(1 2 3))
  (check (get-bytevector-some port) #vu8(4))
  (check (get-bytevector-all port) #vu8(5 6))
  (check (port-eof? port) #t)
  (set-port-position! port 1)
  (check (get-u8 port) 2)
  (check-blames (set-port-position! port 'start) 'set-port-position!))

(let ((port (text-port "#!/bin/sh\n(λ #;(a) \"b c\" . #0=#(1)) #!fold-case ABC rest\nof it")))
  (check (get-datum port) '(λ "b c" . #(1)))
  (check (get-datum port) 'abc)
  (let ((mark (port-position port)))
    (check (get-line port) " rest")
    (check (get-string-n port 2) "of")
    (check (get-string-all port) " it")
    (check (get-char port) (eof-object))
    (set-port-position! port mark)
    (check (get-string-n port 3) " re")))
(check-raises (get-datum (text-port "(a")) lexical-violation?)
(check (get-datum (text-port "#f")) #f)

;; Characters and line endings that arrive in pieces.
(check (get-string-all (transcoded-port (byte-port (string->utf8 "€\r\n😀"))
                                        (make-transcoder (utf-8-codec) 'crlf)))
       "€\n😀")
(check (get-string-all (transcoded-port (byte-port #vu8(255 254 61 216 0 222))
                                        (make-transcoder (utf-16-codec))))
       "😀")

;; A read asks for no more than it needs, and a peek at the end is not repeated.
(let* ((reads 0) (port (watched-text (lambda (position) (set! reads (+ reads 1))) "(a)")))
  (get-datum port)
  (check reads 3)
  (lookahead-char port)
  (get-char port)
  (check reads 4))

;; An escape from `read!` loses nothing, and the read can be re-entered.
(let* ((resume #f)
       (leave #f)
       (port (watched-text (lambda (position)
                             (when (and (= position 2) (not resume))
                               (call/cc (lambda (k) (set! resume k) (leave 'paused)))))
                           "abcd\ne"))
       (results '()))
  (let ((result (call/cc (lambda (k) (set! leave k) (get-line port)))))
    (set! results (cons result results))
    (when (eq? result 'paused)
      (set! results (cons (get-char port) results))
      (resume #f)))
  (check (reverse results) '(paused #\a "bcd")))

;; Output reaches `write!` in order, however little it takes.
(let* ((taken '())
       (closes 0)
       (port (make-custom-textual-output-port
              "sink"
              (lambda (string start count) (set! taken (cons (string-ref string start) taken)) 1)
              #f #f (lambda () (set! closes (+ closes 1))))))
  (write '(λ "a") port)
  (put-char port #\!)
  (flush-output-port port)
  (check (list->string (reverse taken)) "(λ \"a\")!")
  (check (list (port-has-port-position? port) (port-has-set-port-position!? port)) '(#f #f))
  (check-blames (port-position port) 'port-position)
  (close-output-port port)
  (close-port port)
  (check closes 1)
  (check-blames (put-char port #\a) 'put-char))
(let-values (((sink extract) (open-bytevector-output-port)))
  (let ((port (make-custom-binary-output-port
               "relay" (lambda (bytes start count) (put-bytevector sink bytes start count) count)
               #f #f #f)))
    (put-u8 port 1)
    (put-string (transcoded-port port (native-transcoder)) "é")
    (check (extract) #vu8(1 195 169))))

;; A write lands where reading stopped, although `read!` has gone further.
(let* ((store (u8-list->bytevector '(1 2 3 4)))
       (position 0)
       (move! (lambda (count) (set! position (+ position count)) count))
       (port (make-custom-binary-input/output-port
              "store"
              (lambda (bytes start count)
                (let ((count (min count (- 4 position))))
                  (bytevector-copy! store position bytes start count)
                  (move! count)))
              (lambda (bytes start count)
                (bytevector-copy! bytes start store position count)
                (move! count))
              (lambda () position) (lambda (new) (set! position new)) #f)))
  (check (get-u8 port) 1)
  (put-u8 port 20)
  (check (get-u8 port) 3)
  (check store #vu8(1 20 3 4)))
(let* ((latest #\a)
       (port (make-custom-textual-input/output-port
              "echo"
              (lambda (string start count) (string-set! string start latest) 1)
              (lambda (string start count) (set! latest (string-ref string start)) 1)
              #f #f #f)))
  (put-char port #\λ)
  (check (get-char port) #\λ))

;; Procedures that misbehave.
(define (source-returning result)
  (make-custom-binary-input-port "bad" (lambda (bytes start count) (result count)) #f #f #f))
(check-raises (get-u8 (source-returning -)) assertion-violation?)
(check-raises (get-u8 (source-returning (lambda (count) (+ count 1)))) assertion-violation?)
(check-raises (get-u8 (source-returning (lambda (count) (raise 'broken)))) symbol?)
(check-raises (put-u8 (make-custom-binary-output-port "stuck" (lambda arguments 0) #f #f #f) 1)
              assertion-violation?)
(check-blames (make-custom-binary-input-port 'id car #f #f #f) 'make-custom-binary-input-port)
(check-blames (make-custom-textual-output-port "id" #f #f #f #f) 'make-custom-textual-output-port)
(check-blames (make-custom-binary-output-port "id" car 1 #f #f) 'make-custom-binary-output-port)

(check-report)
