;;; Text beyond ASCII, and string ports that switch between the reader and other operations.
(import (scheme base) (scheme read) (scheme write) (check)
        (only (rnrs) bytevector->string get-line get-string-all
              make-transcoder open-bytevector-input-port open-bytevector-output-port latin-1-codec
              open-string-output-port port-position set-port-position! utf-8-codec
              condition-message))

(define eof (eof-object))
(define utf-8 (make-transcoder (utf-8-codec) 'none 'replace))

(define (in-turn port . operations)
  (let next ((operations operations))
    (if (null? operations)
        '()
        (let ((result ((car operations) port)))
          (cons result (next (cdr operations)))))))

(define (take count) (lambda (port) (read-string count port)))

(check (in-turn (open-input-string "λ日😀") peek-char read-char port-position read-char read-char
                peek-char read-char)
       (list #\λ #\λ 1 #\日 #\😀 eof eof))
(check (in-turn (open-input-string "é\r\n\rb\n\nc") read-line read-line read-line read-line
                read-line read-line)
       (list "é" "" "b" "" "c" eof))
(check (in-turn (open-input-string "a\r\nb\n") get-line get-line get-line) (list "a\r" "b" eof))
(check (in-turn (open-input-string "αβγ") (take 0) (take 2) (take 2) (take 0) (take 1))
       (list "" "αβ" "γ" "" eof))
(check (in-turn (open-input-string "x(é) ü\nrest") read-char read port-position read-line
                get-string-all read)
       (list #\x '(é) 4 " ü" "rest" eof))

;; The reader buffers only the start of a long string.
(let* ((filler (make-string 40000 #\я)) (port (open-input-string (string-append "1 " filler "\n2"))))
  (check (in-turn port read read-char read-line read) (list 1 #\space filler 2)))

(let ((port (open-input-string "one\ntwo\n)")))
  (in-turn port read-line read-line)
  (check (guard (error (#t (condition-message error))) (read port)) "unexpected `)` on line 3"))

;; A directive holds for its own port alone.
(let ((folding (open-input-string "#!fold-case A B")) (plain (open-input-string "C D")))
  (check (in-turn folding read (lambda (_) (read plain)) read (lambda (_) (read plain)))
         '(a C b D)))

(let ((input (open-input-string "abc")) (output (open-output-string)))
  (read-char input)
  (write-string "abc" output)
  (set-port-position! output 0)
  (check-blames (read-char output) 'read-char)
  (check-blames (write-char #\a input) 'write-char)
  (write-char #\λ output)
  (check (get-output-string output) "λbc")
  (close-port input)
  (close-port output)
  (check-blames (read-char input) 'read-char)
  (check-blames (write-char #\a output) 'write-char))

(let-values (((port extract) (open-string-output-port)))
  (do ((count 0 (+ count 1))) ((= count 40000)) (write-char #\日 port))
  (check (port-position port) 40000)
  (check (extract) (make-string 40000 #\日))
  (for-each (lambda (item) (display item port)) '(é 12 "ß" (ü)))
  (check (extract) "é12ß(ü)"))

(define (encoded transcoder text)
  (let-values (((port extract) (open-bytevector-output-port transcoder)))
    (string-for-each (lambda (char) (write-char char port)) text)
    (write-string text port)
    (extract)))

(check (encoded utf-8 "aé日😀") (string->utf8 "aé日😀aé日😀"))
(check (encoded (make-transcoder (latin-1-codec) 'none 'replace) "aéλ") #u8(97 233 63 97 233 63))

;; Overlong forms, a surrogate and a value beyond Unicode.
(check (map (lambda (bytes) (bytevector->string bytes utf-8))
            '(#u8(#xc1 #x81) #u8(#xe0 #x9f #xbf) #u8(#xed #xa0 #x80) #u8(#xf4 #x90 #x80 #x80)))
       (map (lambda (count) (make-string count #\xfffd)) '(2 3 3 4)))
(check (in-turn (open-bytevector-input-port (string->utf8 "é日😀x\x2028;y")
                                            (make-transcoder (utf-8-codec) 'lf))
                (take 2) read-line read-line)
       '("é日" "😀x" "y"))

(check-report)
