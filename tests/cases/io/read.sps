;;; The syntax that `read` accepts and rejects.
(import (scheme base) (scheme read) (check))

(define (parse text) (read (open-input-string text)))
(define (parse-all text)
  (let ((port (open-input-string text)))
    (let loop ((data '()))
      (let ((datum (read port)))
        (if (eof-object? datum) (reverse data) (loop (cons datum data)))))))
(define (name text) (symbol->string (parse text)))
(define (codes text) (map char->integer (string->list (parse text))))

(define-syntax check-rejected
  (syntax-rules ()
    ((_ text ...) (begin (check-raises (parse-all text) read-error?) ...))))

;; Lists, vectors and abbreviations.
(check (parse "(a [b c] . d)") (cons 'a (cons (list 'b 'c) 'd)))
(check (parse "(a . (b . ()))") (list 'a 'b))
(check (parse "#(1 #(2) ())") (vector 1 (vector 2) '()))
(check (parse-all "#u8(0 255) #vu8() #u8(#xff #;a 1)")
       (list (bytevector 0 255) (bytevector) (bytevector 255 1)))
(check (map car (parse "('a `a ,a ,@a #'a #`a #,a #,@a)"))
       '(quote quasiquote unquote unquote-splicing syntax quasisyntax unsyntax unsyntax-splicing))
(check (parse "(a . 'b)") '(a quote b))
(check-rejected "(" ")" "(a]" "[a)" "#(a]" "( . a)" "(a . )" "(a . b c)" "(a . b . c)" "#(a . b)"
                "." "'" "(')" "#u8(256)" "#u8(a)" "#u8((1))" "#u8(1.0)" "#u8 (1)")

;; Comments and directives.
(check (parse-all "a ; b\nc ; d\re ; f") '(a c e))
(check (parse-all "#| a #| b |# c |# d") '(d))
(check (parse-all "#; #; a b c '#;d e (f . #;g h #;i)") '(c 'e (f . h)))
(check (parse-all " \t\n\xc; #;a ") '())
(check (map symbol->string (parse-all "Ab #!fold-case Ab Straße |Ab| #!no-fold-case Ab"))
       '("Ab" "ab" "strasse" "Ab" "Ab"))
(check (parse-all "#!fold-case #\\A #\\SPACE") '(#\A #\space))
(check (parse-all "\xfeff;a") '(a))
(check-rejected "#| a" "#;" "(#;)" "#!bogus" "#" "#<procedure>" "#q")

;; Booleans, numbers and symbols.
(check (parse-all "#t #F #true #FALSE #t#f") '(#t #f #t #f #t #f))
(check (parse-all "12 -1/2 +.5 1e2 #x-1F #e1.5 #i#b11 1.5|53") '(12 -1/2 0.5 100.0 -31 3/2 3.0 1.5))
(check (map symbol->string (parse-all "+ - ... -> +a .b 1+ a.b"))
       '("+" "-" "..." "->" "+a" ".b" "1+" "a.b"))
(check (name "|a b\\|\\x41;\\n|") "a b|A\n")
(check (name "||") "")
(check (name "\\x31;") "1")
(check (name "λ\\x20;x") "λ x")
(check (parse-all "a\"b\"c(d)e;f") '(a "b" c (d) e))
(check-rejected "#tru" "#x1g" "#b2" "#e+inf.0" "|a" "a\\b" "a\\x41" "a\x1;b")

;; Characters and strings.
(check (map char->integer (parse "(#\\a #\\λ #\\x #\\x41 #\\( #\\) #\\; #\\  #\\x10FFFF)"))
       '(97 955 120 65 40 41 59 32 #x10ffff))
(check (map char->integer
            (parse-all "#\\nul #\\null #\\alarm #\\backspace #\\tab #\\newline #\\linefeed #\\vtab
                        #\\page #\\return #\\esc #\\escape #\\space #\\delete"))
       '(0 0 7 8 9 10 10 11 12 13 27 27 32 127))
(check (codes "\"\\a\\b\\t\\n\\v\\f\\r\\\"\\\\\\|\\x3bb;\"") '(7 8 9 10 11 12 13 34 92 124 955))
(check (codes "\"\r\n|\r|\n\"") '(10 124 10 124 10))
(check (parse "\"a\\  \r\n\t b\\\n\n c\"") "ab\n c")
(check-rejected "#\\" "#\\bogus" "#\\xd800" "#\\x110000" "#\\x+41" "\"a" "\"\\q\"" "\"\\x;\""
                "\"\\x41\"" "\"\\xd800;\"" "\"a\\ b\"")

;; Labels.
(let ((ring (parse "#0=(a b . #0#)")))
  (check (eq? ring (cddr ring)) #t))
(let ((items (parse "(#1=(x) #1# #2=#1# #2#)")))
  (check (map (lambda (item) (eq? item (car items))) items) '(#t #t #t #t)))
(let ((knot (parse "#0=#(#0# '#0#)")))
  (check (eq? knot (vector-ref knot 0)) #t)
  (check (eq? knot (cadr (vector-ref knot 1))) #t))
(check (parse "(#0=#f #0# #;#5#)") '(#f #f))
(check-rejected "#0#" "#0=#0#" "#0=#1=#0#" "(#0=a #0=b)" "#0=a #0#" "#0=" "#0 a" "(#;#0=a #0#)"
                "#99999999999999999999999=a")

;; `#!r6rs` holds for the rest of the port.
(check (parse-all "#!r6rs a#t #vu8(1) -> ... #\\nul") (list 'a #t (bytevector 1) '-> '... #\null))
(check-rejected "#!r6rs a |b|" "#!r6rs #u8()" "#!r6rs #true" "#!r6rs #0=a" "#!r6rs #\\null"
                "#!r6rs 1+" "#!r6rs +a" "#!r6rs @a" "#!r6rs a{" "#!r6rs \"\\|\"" "#!r6rs #\\Space")

;; The port stays just after the datum, and an error names its line.
(let ((port (open-input-string "(a) b\nc")))
  (check (read port) '(a))
  (check (read port) 'b)
  (check (read-char port) #\newline))
(check (guard (error (#t (error-object-message error))) (parse-all "a\n\n(b\nc\n"))
       "unclosed list: expected `)` on line 3")
(check-blames (parse ")") 'read)
(check-blames (read (open-input-bytevector (bytevector))) 'read)
;; Every line ending inside a string is a line feed.
(check (codes "\"\n\r\r\n\x85;\r\x85;\x2028;\"") '(10 10 10 10 10 10))

(check-report)
