;;; The number formats and number syntax of R3RS, from a program that does not fold case.
(import (except (scheme base) number->string string->number)
        (scheme complex) (only (scm2rs r3rs) number->string string->number)
        (check))

(define pi 3.141592653589793)

(define-syntax check-formats
  (syntax-rules ()
    ((_ (number format text) ...) (begin (check (number->string number 'format) text) ...))))

(check-formats
 (0 (int) "0") (5/2 (int) "2") (7/2 (int) "4") (-2.7 (int) "-3") (-0.3 (int) "0")
 (6.0238e23 (int) "602380000000000#########") (123456789012345.0 (int) "123456789012345")

 (5 (rat) "5") (0.375 (rat) "3/8") (-0.1 (rat 1000) "-1/10") (pi (rat 1) "3")
 (pi (rat 100) "311/99") (3/7 (rat 7) "3/7") (3/7 (rat 6) "2/5") (1/1000 (rat 10) "0")

 (pi (fix) "3.1415927") (12 (fix 0) "12.") (1/8 (fix 2) "0.12") (0.004 (fix 3) "0.004")
 (-0.004 (fix 2) "0.00") (-0.0 (fix 1) "-0.0") (9.999 (fix 2) "10.00") (0 (fix 2) "0.00")
 (6.0238e23 (fix 2) "602380000000000#########.##") (1/3 (fix 20) "0.33333333333333333333")
 (0.001 (fix 19) "0.00100000000000000##") (5/4 (fix 3 (radix b)) "#b1.010")

 (pi (flo) "3.141593") (pi (flo 20) "3.14159265358979#####") (123 (flo 3) "123.")
 (1234 (flo 3) "1.23e3") (999.9 (flo 3) "1.00e3") (9.999 (flo 3) "10.0") (0.0 (flo 3) "0.00")
 (0.000125 (flo 2) "0.00013") (0.0000125 (flo 3) "1.25e-5") (1/4 (flo h) "0.25")
 (0.9999999999999999 (flo 17) "1.00000000000000##") ((expt 10 400) (flo H) "1.00000000000000e400")

 (pi (sci) "3.141593e0") (0 (sci 3) "0.00e0") (99.99 (sci 2) "1.0e2") (12 (sci 2 2) "0.12e2")
 (1e300 (sci 1) "1e300") (6.0238e23 (sci h) "6.0238e23") (5e-324 (sci h) "5e-324")
 (0.30000000000000004 (sci h) "3.0000000000000004e-1") (12 (sci 3 (radix b s)) "1.10e3")

 (3 (rect) "3+0i") (+i (rect) "0+1i") (1/2-1/3i (rect (fix 1)) "0.5-1/3i")
 (16-255i (rect (radix x)) "#x10-ffi") (2-3i (rect (int) (int (radix b))) "2-#b11i")
 (1.5+2.0i (heur (exactness e)) "#i1.5+2.0i") (2.5+0.0i (fix 2) "2.50")
 (2 (polar) "2@0") (0 (polar) "0@0") (-2 (polar (int) (fix 2)) "2@3.14")

 (-20 (int (radix x) (exactness e)) "#x#e-14") (20 (INT (RADIX O S)) "24")
 (0.5 (heur (radix b)) "#b0.1") (-0.0 (heur) "-0.0")
 (+inf.0 (fix 2) "+inf.0") (-inf.0 (int) "-inf.0") (+nan.0 (sci h) "+nan.0")
 ((make-rectangular 1.0 +inf.0) (rect (int) (int)) "1+inf.0i"))

;; The calls of later reports.
(check (number->string -7/2) "-7/2")
(check (number->string 255 16) "ff")
(check (map string->number '("#s1" "-#x10" "1+#b1i")) '(#f #f #f))
(check (list (string->number "1e2") (string->number "ff" 16) (string->number "x")) '(100.0 255 #f))

(for-each (lambda (format) (check-blames (number->string 1 format) 'number->string))
          '(int () (integer) ("int") (int . 1) (int 2) (fix 1 2) (fix -1) (fix 1.5) (fix h) (flo 0)
            (fix 1000000000000) (sci 2 3) (rat 0) (int (radix)) (int (radix q)) (int (radix b x))
            (int (exactness)) (int (exactness i)) (int (radix b) 3) (rect (rect)) (polar 1)
            (int (radix . b))))
(check-blames (number->string 'one '(int)) 'number->string)
(check-blames (number->string 1+2i '(fix 2)) 'number->string)

(check (string->number "#x10" 'e 'b) 16)
(check (string->number "#i1/2" 'e 'd) 1/2)
(check (string->number "12##.#" 'E 'D) 1200)
(check (string->number "1.1" 'i 'b) 1.5)
(check (string->number "-#x10" 'e 'd) -16)
(check (string->number "2-#b11i" 'e 'd) 2-3i)
(check (string->number "#o1.4@#d0" 'e 'd) 3/2)
(check (string->number "#s.1" 'i 'd) 0.10000000149011612)
(check (string->number "#L.1" 'i 'd) 0.1)
(for-each (lambda (arguments) (check-blames (apply string->number arguments) 'string->number))
          '(("twelve" e d) ("2" e b) ("" i d) ("+inf.0" e d) ("#s#l1" i d) ("1" exact d) ("1" e 10)
            (1 e d)))

(check-report)
