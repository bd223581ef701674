;;; Unicode properties, case mapping, normalisation and encodings.
(import (rnrs) (check))

;;; Properties

(check (map char-alphabetic? '(#\a #\λ #\x4E2D #\x2167 #\1 #\_)) '(#t #t #t #t #f #f))
(check (map char-numeric? '(#\7 #\x664 #\xBD #\x2167 #\a)) '(#t #t #t #t #f))
(check (map char-whitespace? '(#\space #\tab #\x85 #\x3000 #\x200B #\a)) '(#t #t #t #t #f #f))
(check (map char-upper-case? '(#\A #\Σ #\x1C5 #\a #\1)) '(#t #t #f #f #f))
(check (map char-lower-case? '(#\a #\ß #\x1C5 #\A #\1)) '(#t #t #f #f #f))
(check (map char-title-case? '(#\x1C5 #\x1F88 #\A)) '(#t #t #f))
(check (map char-general-category
            (string->list
             (string-append "Aa\x1C5;\x2B0;\x4E2D;\x301;\x903;\x20DD;1\x2167;\xBD;"
                            "_-()\xAB;\xBB;!+$^\xA9; \x2028;\x2029;\n\xAD;\xE000;\xFFFF;")))
       '(Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Co Cn))
(check-blames (char-alphabetic? "a") 'char-alphabetic?)

;;; Case

(define (cases c) (list (char-upcase c) (char-downcase c) (char-titlecase c) (char-foldcase c)))

(check (cases #\a) '(#\A #\a #\A #\a))
(check (cases #\1) '(#\1 #\1 #\1 #\1))
(check (cases #\ß) '(#\ß #\ß #\ß #\ß))
(check (cases #\x1E9E) '(#\x1E9E #\ß #\x1E9E #\ß))
(check (cases #\ς) '(#\Σ #\ς #\Σ #\σ))
(check (cases #\x130) '(#\x130 #\i #\x130 #\x130))
(check (cases #\x131) '(#\I #\x131 #\I #\x131))
(check (cases #\x1C6) '(#\x1C4 #\x1C6 #\x1C5 #\x1C6))
(check (cases #\x1F80) '(#\x1F88 #\x1F80 #\x1F88 #\x1F80))
(check (cases #\x1FFC) '(#\x1FFC #\x1FF3 #\x1FFC #\x1FF3))
(check (cases #\x10D0) '(#\x1C90 #\x10D0 #\x10D0 #\x10D0))
(check (cases #\xAB70) '(#\x13A0 #\xAB70 #\x13A0 #\x13A0))
(check (cases #\x10428) '(#\x10400 #\x10428 #\x10400 #\x10428))

(check (map string-upcase '("" "abc1" "maße" "\xFB03;x" "\x149;" "\x1FB3;"))
       '("" "ABC1" "MASSE" "FFIX" "\x2BC;N" "ΑΙ"))
(check (map string-downcase '("ABC1" "ΟΔΟΣ ΟΔΟΣ." "Σ" "ΑΣΑ" "\x130;"))
       '("abc1" "οδος οδος." "σ" "ασα" "i\x307;"))
(check (map string-foldcase '("ABC1" "Maße" "\x1E9E;" "οδος" "\x130;\x131;" "\xFB05;" "\x13F8;"))
       '("abc1" "masse" "ss" "οδοσ" "i\x307;\x131;" "st" "\x13F0;"))
(check (map string-titlecase
            '("" "hELLO wORLD" "it's o'clock" "'tis well-known" "x2y 3rd" "ΑΣ ΟΔΟΣ"))
       '("" "Hello World" "It's O'clock" "'Tis Well-Known" "X2y 3Rd" "Ας Οδος"))
(check (map string-titlecase '("\xFB01;ne" "ßa" "\x1C4;A" "\x1FB2;" "e\x301;TE"))
       '("Fine" "Ssa" "\x1C5;a" "\x1FBA;\x345;" "E\x301;te"))
(check (string-ci=? "ΟΔΟΣ" "οδος" "οδοσ") #t)
(check (string-ci=? "\x212A;m" "KM") #t)
(check-blames (string-upcase #\a) 'string-upcase)

;;; Normalisation

(define (forms text)
  (list (string-normalize-nfd text) (string-normalize-nfc text)
        (string-normalize-nfkd text) (string-normalize-nfkc text)))

(check (forms "") '("" "" "" ""))
(check (forms "\x212B;") '("A\x30A;" "\xC5;" "A\x30A;" "\xC5;"))
(check (forms "\xFB01;\xE9;") '("\xFB01;e\x301;" "\xFB01;\xE9;" "fie\x301;" "fi\xE9;"))
(check (forms "s\x307;\x323;") '("s\x323;\x307;" "\x1E69;" "s\x323;\x307;" "\x1E69;"))
(check (forms "\xD55C;") '("\x1112;\x1161;\x11AB;" "\xD55C;" "\x1112;\x1161;\x11AB;" "\xD55C;"))

;;; Encodings

(define sample "a\x20AC;\x1F600;")

(check (string->utf8 sample) #vu8(97 226 130 172 240 159 152 128))
(check (string->utf16 sample) #vu8(0 97 32 172 216 61 222 0))
(check (string->utf16 sample 'little) #vu8(97 0 172 32 61 216 0 222))
(check (string->utf32 sample) #vu8(0 0 0 97 0 0 32 172 0 1 246 0))
(check (string->utf32 "a" 'little) #vu8(97 0 0 0))
(check (utf8->string (string->utf8 sample)) sample)
(check (utf16->string (string->utf16 sample 'little) 'little) sample)
(check (utf32->string (string->utf32 sample) 'big) sample)
(check (utf16->string #vu8() 'big) "")
(check (utf16->string #vu8(255 254 97 0) 'big) "a")
(check (utf16->string #vu8(255 254 97 0) 'little #t) "\xFEFF;a")
(check (utf32->string #vu8(0 0 254 255 0 0 0 97) 'little) "a")
(check (utf32->string #vu8(0 0 254 255) 'big #t) "\xFEFF;")
(check (utf8->string #vu8(97 255 98 226 130)) "a\xFFFD;b\xFFFD;")
(check (utf16->string #vu8(216 0 0 97 0) 'big) "\xFFFD;a\xFFFD;")
(check (utf32->string #vu8(0 17 0 0 0 0 216 0 0) 'big) "\xFFFD;\xFFFD;\xFFFD;")
(check-blames (string->utf16 "a" 'native) 'string->utf16)
(check-blames (utf8->string "a") 'utf8->string)

;; A character that expands takes part in a comparison as its whole expansion.
(check (list (string-ci=? "Яßx" "яSSX") (string-ci<? "Яß" "яst") (string-ci<? "Яб" "яА"))
       '(#t #t #f))
(check (string-upcase "я\x10428;ßя") "Я\x10400;SSЯ")

(check-report)
