;;; The easily missed demands of R7RS-small, in the report's order.
(import (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme eval)
        (scheme file) (scheme inexact) (scheme load) (scheme process-context) (scheme read)
        (scheme repl) (scheme time) (scheme write) (check) (events))

(define (parsed text) (read (open-input-string text)))
(define (printed print object)
  (let ((port (open-output-string)))
    (print object port)
    (get-output-string port)))

;;; Lexical conventions

(check (map symbol->string '(|a b| |\x41;\t| || +.a -+ ... ->x +@ @ a.b))
       '("a b" "A\t" "" "+.a" "-+" "..." "->x" "+@" "@" "a.b"))
(check (parsed "#!fold-case (Ab #\\NewLine #\\A #!no-fold-case Ab)") '(ab #\newline #\A Ab))
(check (parsed "(#;#;1 2 #|#||#|# #true #false . #;3 4)") '(#t #f . 4))
(check (let ((x (parsed "(#1=(a) #1#)"))) (eq? (car x) (cadr x))) #t)
(check (let ((x '#0=(a . #0#))) (eq? x (cdr x))) #t)
(check (map char->integer '(#\alarm #\backspace #\delete #\escape #\null #\return #\x3bb #\x))
       '(7 8 127 27 0 13 955 120))
(check (parsed "\"a\\  \n  b\\|\\a\"") "ab|\x7;")

;;; Expressions

(check (list #(a) #u8(1)) (list (vector 'a) (bytevector 1)))
(check (case 5 ((1) 'no) (else => -)) -5)
(check (case 5 ((5) => list) (else 'no)) '(5))
(check (cond-expand ((and r7rs (library (scheme base)) (not (library (absent)))) 'yes) (else 'no))
       'yes)
(check (let-values (((a . b) (values 1 2)) (c (values))) (list a b c)) '(1 (2) ()))
(check (let*-values () (define x 1) x) 1)
(check (do ((i 0 (+ i 1)) (thunks '() (cons (lambda () i) thunks)))
           ((= i 2) (map (lambda (thunk) (thunk)) thunks)))
       '(1 0))
(check `(1 `(2 ,(3 ,(+ 2 2))) #(,@'(5 6)) . ,(+ 3 4)) '(1 `(2 ,(3 4)) #(5 6) . 7))
(check ((case-lambda ((a) 'one) ((a . more) more) (any 'none)) 1 2) '(2))

(define-syntax last-of (syntax-rules ::: () ((_ x ::: y) '(y ...))))
(define-syntax tail-of (syntax-rules () ((_ (x ... . tail)) 'tail)))
(define-syntax literal-dots (syntax-rules (... _) ((k ... _) 'literal) ((k a b) 'other)))
(define-syntax escaped (syntax-rules () ((_ x) '(... (x ...)))))
(check (last-of 1 2 3) '(3 ...))
(check (list (tail-of (1 2 . 3)) (tail-of (1 2))) '(3 ()))
(check (list (literal-dots ... _) (literal-dots 1 2)) '(literal other))
(check (escaped 1) '(1 ...))
(check-raises (eval '(lambda () (syntax-error "text" 1)) (environment '(scheme base))) error-object?)

;;; Definitions

(define-values (head . rest) (values 1 2 3))
(define-values all (values))
(define-values () (values))
(check (list head rest all) '(1 (2 3) ()))

;;; Equivalence and numbers

(check (map eqv? (list 0.0 2 (expt 2 100) #\a "") (list -0.0 2.0 (expt 2 100) #\a #f))
       '(#f #f #t #t #f))
(check (equal? '#1=(a b . #1#) '#2=(a b a b . #2#)) #t)
(check (map real? '(1+0i 1+0.0i +nan.0)) '(#t #f #t))
(check (list (rational? +inf.0) (integer? 3.0) (exact-integer? 3.0)) '(#f #t #f))
(check (list (finite? 1+inf.0i) (infinite? 1+inf.0i) (nan? 1+nan.0i)) '(#f #t #t))
(check (list (max 1 2.0) (min 1 2.0) (gcd) (lcm) (lcm 4.0 6)) '(2.0 1.0 0 1 12.0))
(check (map round '(0.5 1.5 -2.5 5/2 7/2)) '(0.0 2.0 -2.0 2 4))
(check-values (floor/ -7 2.0) -4.0 1.0)
(check-values (truncate/ -7 2) -3 -1)
(check (list (sqrt -4) (sqrt 1/4) (expt 0 0) (expt 0 0.0) (log 8 2)) '(+2i 1/2 1 1.0 3.0))
(check (map string->number '("#x#e10" "#e#x10" "#e1.5" "1/0" "+INF.0" "" "+" "1e2"))
       '(16 16 3/2 #f +inf.0 #f #f 100.0))
(check (string->number "#d10" 16) 10)

;;; Lists, symbols, characters, strings and vectors

(check (list (append) (append '() 1) (append '(1) 2)) '(() 1 (1 . 2)))
(check (list (list-copy '(1 . 2)) (list-copy 1)) '((1 . 2) 1))
(check (list? '#3=(1 . #3#)) #f)
(check (list-ref '#4=(a b . #4#) 5) 'b)
(check (list (symbol=? 'a 'a 'b) (boolean=? #f #f #f) (char<? #\a #\b #\b)) '(#f #t #f))
(check (map digit-value '(#\7 #\x664 #\xBD #\a)) '(7 4 #f #f))
(check (list (string-upcase "Straße") (string-downcase "ΑΣ Σ") (string-ci=? "ß" "SS"))
       '("STRASSE" "ας σ" #t))
(check (let ((s (string-copy "abcde"))) (string-copy! s 1 s 0 3) s) "aabce")
(check (let ((v (vector 1 2 3 4))) (vector-copy! v 0 v 1) v) #(2 3 4 4))
(check (list (string->vector "abc" 1) (vector->string #(#\a #\b) 0 1)) '(#(#\b #\c) "a"))
(check (list (utf8->string #u8(97 206 187) 1) (string->utf8 "aλ" 1 2)) '("λ" #u8(206 187)))

;;; Control

(check (map + '(1 2 3) '#5=(10 . #5#)) '(11 12 13))
(check (string-map (lambda (a b) b) "abc" "xy") "xy")
(check (vector-map + #(1 2 3) #(10)) #(11))
(check (events (string-for-each (lambda (a b) (note! b)) "abc" "xy")) '(#\x #\y))

;;; Evaluation

(check-values (eval '(values 1 2) (environment '(scheme base))) 1 2)
(check-raises (eval '(define x 1) (environment '(scheme base))))
(check (begin (with-output-to-file "loaded.scm" (lambda () (write '(define loaded 1))))
              (load "loaded.scm")
              (eval 'loaded (interaction-environment)))
       1)

;;; Input and output

(check (let ((port (open-input-string "a\rb\r\nc\n\nd")))
         (events (do ((line (read-line port) (read-line port))) ((eof-object? line)) (note! line))))
       '("a" "b" "c" "" "d"))
(check (let ((port (open-input-string "(a) b"))) (read port) (read-char port)) #\space)
(check (let ((port (open-input-string ""))) (list (char-ready? port) (read-string 1 port)))
       (list #t (eof-object)))
(check (let ((port (open-input-bytevector #u8())))
         (close-port port)
         (close-input-port port)
         (list (input-port-open? port) (output-port-open? port)))
       '(#f #f))
(check-values (call-with-port (open-input-string "") (lambda (port) (values 1 2))) 1 2)
(check (printed write '(|a b| || |1| λ #u8(1) #\null #\escape "\t"))
       "(|a b| || |1| |λ| #u8(1) #\\null #\\escape \"\\t\")")
(check (let ((x (list 1))) (map (lambda (print) (printed print (list x x))) (list write write-shared)))
       '("((1) (1))" "(#0=(1) #0#)"))
(check (printed display '#6=("a" #\b |c d| . #6#)) "#0=(a b c d . #0#)")

;;; The system

(check (get-environment-variable "SCM2RS_NO_SUCH_VARIABLE") #f)
(check (map exact-integer? (list (current-jiffy) (jiffies-per-second))) '(#t #t))
(check (inexact? (current-second)) #t)
(check (map (lambda (feature) (and (memq feature (features)) #t))
            '(r7rs r6rs scm2rs exact-closed exact-complex ieee-float full-unicode ratios))
       (make-list 8 #t))

(check-report)
