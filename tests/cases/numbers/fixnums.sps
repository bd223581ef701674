;;; (rnrs arithmetic fixnums).
(import (rnrs) (check))

(define greatest (greatest-fixnum))
(define least (least-fixnum))

(define-syntax check-overflows
  (syntax-rules ()
    ((_ expression ...)
     (begin (check-raises expression implementation-restriction-violation?) ...))))

(check (list (fixnum-width) least greatest) (list 61 (- (expt 2 60)) (- (expt 2 60) 1)))
(check (map fixnum? (list least (+ greatest 1) 1.0 'a)) '(#t #f #f #f))

(define comparisons (list fx=? fx<? fx>? fx<=? fx>=?))
(check (map (lambda (compare) (compare 1 1)) comparisons) '(#t #f #f #t #t))
(check (map (lambda (compare) (compare least 0 greatest)) comparisons) '(#f #t #f #t #f))
(check (map (lambda (compare) (compare 2 1 1)) comparisons) '(#f #f #f #f #t))
(check-blames (fx<? 2 1 1.0) 'fx<?)

(define predicates (list fxzero? fxpositive? fxnegative? fxodd? fxeven?))
(check (map (lambda (holds?) (holds? 0)) predicates) '(#t #f #f #f #t))
(check (map (lambda (holds?) (holds? -3)) predicates) '(#f #f #t #t #f))
(check (map (lambda (holds?) (holds? 4)) predicates) '(#f #t #f #f #t))
(check (list (fxmax 1) (fxmax 1 3 2) (fxmin 1 -3) (fxmin 3 2 1)) '(1 3 -3 1))

(check (list (fx+ 2 3) (fx- 2 3) (fx- 2) (fx* -2 3) (fx+ least greatest)) '(5 -1 -2 -6 -1))
(check-overflows (fx+ greatest 1) (fx- least 1) (fx- least) (fx* greatest greatest) (fx* least -1))
(check-blames (fx+ 1 (+ greatest 1)) 'fx+)
(check-blames (fx* greatest 2) 'fx*)

(check (list (fxdiv -17 5) (fxmod -17 5) (fxdiv0 18 5) (fxmod0 18 5)) '(-4 3 4 -2))
(check-values (fxdiv-and-mod -17 -5) 4 3)
(check-values (fxdiv0-and-mod0 6 4) 2 -2)
(check (fxmod least -1) 0)
(check-overflows (fxdiv least -1) (fxdiv0-and-mod0 least -1))
(check-raises (fxmod 1 0) assertion-violation?)

(check-values (fx+/carry 1 2 3) 6 0)
(check-values (fx+/carry greatest 1 0) least 1)
(check-values (fx-/carry least 0 1) greatest -1)
(check-values (fx*/carry least least 5) 5 (expt 2 59))

(check (list (fxnot 5) (fxand) (fxior) (fxxor) (fxand 6)) '(-6 -1 0 0 6))
(check (list (fxand 14 7 -4) (fxior 1 2 8) (fxxor 15 5 1) (fxif #b1100 #b1010 #b0101)) '(4 11 11 9))
(check (map fxbit-count (list 0 7 -1 -8 least)) '(0 3 -1 -4 -61))
(check (map fxlength (list 0 1 255 -1 -256 least)) '(0 1 8 0 8 60))
(check (map fxfirst-bit-set (list 0 1 -8 least)) '(-1 0 3 60))
(check (map fxbit-set? '(5 5 -1 1) '(0 1 100 100)) '(#t #f #t #f))
(check (list (fxcopy-bit 0 3 1) (fxcopy-bit -1 0 0)) '(8 -2))
(check (list (fxbit-field #b110100 2 5) (fxbit-field -1 0 60) (fxbit-field -1 3 3))
       (list 5 greatest 0))
(check (fxcopy-bit-field #b1000001 2 5 -3) #b1010101)
(check (list (fxrotate-bit-field #b11001 1 5 1) (fxrotate-bit-field 5 2 2 0)) '(#b10011 5))
(check (list (fxreverse-bit-field #b100011 1 5) (fxreverse-bit-field 5 2 2)) '(#b110001 5))
(check-blames (fxcopy-bit 0 0 2) 'fxcopy-bit)
(check-blames (fxbit-field 0 3 2) 'fxbit-field)
(check-blames (fxbit-field 0 0 61) 'fxbit-field)
(check-blames (fxbit-set? 0 -1) 'fxbit-set?)
(check-blames (fxrotate-bit-field 0 0 2 3) 'fxrotate-bit-field)

(check (map fxarithmetic-shift '(3 -7 -1 -1) '(2 -1 60 -60)) (list 12 -4 least -1))
(check (list (fxarithmetic-shift-left -3 2) (fxarithmetic-shift-right -7 1)) '(-12 -4))
(check-overflows (fxarithmetic-shift 1 60) (fxarithmetic-shift-left greatest 60))
(check-raises (fxarithmetic-shift 0 -61) assertion-violation?)
(check-blames (fxarithmetic-shift-left 1 -1) 'fxarithmetic-shift-left)
(check-blames (fxarithmetic-shift-right 1 61) 'fxarithmetic-shift-right)

(check-report)
