;;; Nausicaa's (char-sets): every binding, and the errors.
(import (rnrs) (char-sets) (check))

(define (members set) (list->string (char-set->list set)))
(define (sets . texts) (map string->char-set texts))
(define-syntax check-set
  (syntax-rules ()
    ((_ expression text) (check (members expression) text))))

(check (map char->integer (list char-set-lower-bound char-set-inner-upper-bound
                                char-set-inner-lower-bound char-set-upper-bound))
       '(0 #xD7FF #xE000 #x10FFFF))
(check-set (char-set #\z '(#\a . #\c) '(#\b . #\d)) "abcdz")
(check-set (char-set (cons char-set-inner-upper-bound char-set-inner-lower-bound)) "\xD7FF;\xE000;")
(check (let* ((set (char-set #\a)) (copy (char-set-copy set)) (more (char-set-add set #\z)))
         (char-set-add! set '(#\c . #\d))
         (map members (list set copy more)))
       '("acd" "a" "az"))

(check (map char-set? (list char-set:empty '())) '(#t #f))
(check (map char-set-empty? (sets "" "a")) '(#t #f))
(check (map (lambda (c) (char-set-contains? (char-set '(#\b . #\c)) c)) '(#\a #\c)) '(#f #t))
(define (holds related? . cases) (map (lambda (texts) (apply related? (apply sets texts))) cases))
(check (holds char-set=? '("ab" "ba") '("ab" "a")) '(#t #f))
(check (holds char-set<? '("ab" "c") '("ac" "c") '("" "a") '("a" "")) '(#t #f #f #f))
(check (holds char-set-subset? '("a" "ab" "ab") '("ab" "a")) '(#t #f))
(check (holds char-set-subset?/strict '("" "a" "ab") '("a" "a")) '(#t #f))
(check (holds char-set-superset? '("ab" "ab" "a") '("a" "ab")) '(#t #f))
(check (holds char-set-superset?/strict '("ab" "a" "") '("a" "a")) '(#t #f))

(check (map char-set-size (list char-set:empty char-set:ascii char-set:full)) '(0 128 1112064))
(check (call-with-string-output-port (lambda (port)
                                       (char-set-write (string->char-set "abc x") port)))
       "(char-set #\\space '(#\\a . #\\c) #\\x)")
(char-set-write (char-set #\λ))
(newline)

(check-set (apply char-set-intersection (sets "abc" "bcd")) "bc")
(check-set (apply char-set-union (sets "a" "c" "b")) "abc")
(check-set (apply char-set-difference (sets "abc" "bcd" "ce")) "ade")
(check-set (apply char-set-complement (sets "bx" "abc")) "ac")
(check (char-set-size (char-set-complement char-set:ascii)) 1111936)
(check (call-with-string-output-port
        (lambda (port) (char-set-for-each (lambda (c) (put-char port c)) (string->char-set "cab"))))
       "abc")
(check (list (char-set-every char-numeric? char-set:ascii/digit)
             (char-set-every char-numeric? char-set:full))
       '(#t #f))
(check (list (char-set-any char-numeric? char-set:full) (char-set-any char-numeric? (char-set #\a)))
       '(#t #f))
(check (char-set-fold cons '() (string->char-set "ab")) '(#\b #\a))

(check-set char-set:ascii/lower-case "abcdefghijklmnopqrstuvwxyz")
(check-set char-set:ascii/upper-case "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
(check-set char-set:ascii/digit "0123456789")
(check-set char-set:ascii/dec-digit "0123456789")
(check-set char-set:ascii/oct-digit "01234567")
(check-set char-set:ascii/hex-digit "0123456789ABCDEFabcdef")
(check-set char-set:ascii/symbol "$+<=>^`|~")
(check-set char-set:ascii/whitespace "\t\n\v\f\r ")
(check-set char-set:ascii/blank "\t ")
(check-set char-set:ascii/vowels/lower-case "aeiou")
(check-set char-set:ascii/vowels/upper-case "AEIOU")

(define-syntax check-partition
  (syntax-rules ()
    ((_ whole part ...) (check (members (char-set-difference part ...)) (members whole)))))
(check-partition char-set:ascii/letter char-set:ascii/lower-case char-set:ascii/upper-case)
(check-partition char-set:ascii/letter+digit char-set:ascii/letter char-set:ascii/digit)
(check-partition char-set:ascii/graphic
                 char-set:ascii/letter+digit char-set:ascii/punctuation char-set:ascii/symbol)
(check-partition char-set:ascii/printable char-set:ascii/graphic char-set:ascii/whitespace)
(check-partition char-set:ascii char-set:ascii/control char-set:ascii/graphic (char-set #\space))
(check-partition char-set:ascii/letter char-set:ascii/vowels char-set:ascii/consonants)
(check-partition char-set:ascii/vowels char-set:ascii/vowels/lower-case
                 char-set:ascii/vowels/upper-case)
(check-partition char-set:ascii/lower-case
                 char-set:ascii/vowels/lower-case char-set:ascii/consonants/lower-case)
(check-partition char-set:ascii/upper-case
                 char-set:ascii/vowels/upper-case char-set:ascii/consonants/upper-case)

(check-blames (char-set '(#\z . #\a)) 'char-set)
(check-blames (char-set-add char-set:empty "a") 'char-set-add)
(check-blames (char-set-add! char-set:empty #\a) 'char-set-add!)
(check-blames (char-set<? char-set:empty 1) 'char-set<?)
(check-blames (char-set-write char-set:empty 'port) 'char-set-write)
(check-report)
