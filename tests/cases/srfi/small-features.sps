;;; SRFIs 0, 2, 6, 8, 9, 11, 16, 23, 26, 31, 38, 39, 61, 87, 98 and 111, imported beside the
;;; standard libraries with which they share bindings.
;; test: environment SRFI_98=present
(import (scheme base) (scheme case-lambda) (scheme eval) (scheme process-context)
        (srfi 0) (srfi 2) (srfi :2) (srfi :2 and-let*) (srfi 6) (srfi 8) (srfi 9) (srfi 11)
        (srfi 16) (srfi 23) (srfi 26) (srfi 31) (srfi 38) (srfi 39) (srfi 61) (srfi 87) (srfi 98)
        (srfi 111) (only (rnrs) syntax-violation?) (check) (events))

(define (expand form)
  (eval form (environment '(scheme base) '(srfi :2) '(srfi :26 cut))))

;;; 0, and the names of SRFIs

(check (cond-expand ((and srfi-0 srfi-1 srfi-111 (not srfi-10000)) 'yes) (else 'no)) 'yes)
(check (cond-expand ((library (srfi :41 streams primitive)) 'yes) (else 'no)) 'yes)
(check (cond-expand ((or (library (srfi :10000)) (library (srfi :1 lists more))) 'yes) (else 'no))
       'no)
(check (map (lambda (feature) (pair? (memq feature (features)))) '(r7rs srfi-1 srfi-61 srfi-10000))
       '(#t #t #t #f))

;;; 2

(check (list (and-let* ()) (and-let* ((a 1))) (and-let* ((a 1) ((+ a 1)))) (and-let* ((a #f)) 1))
       '(#t 1 2 #f))
(check (let ((b 5)) (and-let* (b (c (* b 2)) ((even? c))) (define d (+ b c)) d)) 15)
(check (events (and-let* (((note! 1)) ((note! #f)) ((note! 3))) (note! 4))) '(1 #f))
(check-raises (expand '(and-let* (2) 1)) syntax-violation?)

;;; 6, 8, 9, 11, 16, 23

(check (let ((port (open-output-string)))
         (write-char (read-char (open-input-string "xy")) port)
         (get-output-string port))
       "x")
(check (receive (a . more) (values 1 2 3) (list a more)) '(1 (2 3)))
(define-record-type point (make-point x) point? (x point-x set-point-x!))
(check (let ((p (make-point 1))) (set-point-x! p 2) (list (point? p) (point-x p))) '(#t 2))
(check (let-values (((a b) (values 1 2))) (let*-values (((a) b) (all a)) all)) '(2))
(check ((case-lambda ((a) 'one) ((a . more) more)) 1 2) '(2))
(check (guard (e (#t (cons (error-object-message e) (error-object-irritants e)))) (error "why" 1))
       '("why" 1))

;;; 26, 31

(check ((cut list 1 <> 3 <...>) 2 4 5) '(1 2 3 4 5))
(check ((cut <> <> 1) - 3) 2)
(check (events (let ((f (cut + (note! 1) <>))) (f 0) (f 0))) '(1 1))
(check (events (let ((f (cute + (note! 1) <> <...>))) (f 0) (f 0))) '(1))
(check (let ((<> 'bound)) ((cut list <>))) '(bound))
(check-raises (expand '(cut list <...> 1)) syntax-violation?)
(check ((rec (size items) (if (null? items) 0 (+ 1 (size (cdr items))))) '(a b)) 2)
(check (let ((self (rec self (lambda () self)))) (eq? self (self))) #t)

;;; 38

(define (shared-text datum)
  (let ((port (open-output-string)))
    (write-with-shared-structure datum port)
    (get-output-string port)))
(define (rewritten text) (shared-text (read-with-shared-structure (open-input-string text))))
(define-syntax check-rewrites
  (syntax-rules () ((_ text ...) (begin (check (rewritten text) text) ...))))

(check-rewrites "#0=(a . #0#)" "(#0=(1) #1=#(#0# #1#) . #1#)" "(a . #0=(b #0#))"
                "(#0=\"s\" #0# \"s\" #1=#u8(1) #1#)" "((quote x) |a b| #() #() \"\" \"\" . 1.5)")
(check (let ((port (open-output-string)))
         (parameterize ((current-output-port port)) (write/ss '(1)))
         (read/ss (open-input-string (get-output-string port))))
       '(1))
(check-blames (write/ss 1 (open-input-string "")) 'write-with-shared-structure)

;;; 39, 61, 87, 98

(define doubled (make-parameter 1 (cut * 2 <>)))
(check (list (doubled) (parameterize ((doubled 5)) (doubled))) '(2 10))
(check (cond ((values 1 2) > => -) ((values 1 2) < => list) (else 'none)) '(1 2))
(check (cond ((values) (lambda () #t) => list)) '())
(check (cond (#f not => list)) '(#f))
(check (cond (1 even? => -) (else 'none)) 'none)
(check (events (cond ((note! 1) (note! even?) => (note! -)) (else #f))) (list 1 even?))
(check (let ((=> 'plain)) (cond (1 2 => 3))) 3)
(check (list (case 2 ((2) => -) (else 0)) (case 3 ((2) 0) (else => list))) '(-2 (3)))
(check (get-environment-variable "SRFI_98") "present")
(check (assoc "SRFI_98" (get-environment-variables)) '("SRFI_98" . "present"))

;;; 111

(check (let ((b (box 1))) (set-box! b (+ (unbox b) 1)) (unbox b)) 2)
(check (map box? (list (box 1) (vector 1) 1)) '(#t #f #f))
(check (eqv? (box 1) (box 1)) #f)
(check-blames (unbox 1) 'unbox)
(check-blames (set-box! '(1) 2) 'set-box!)

(check-report)
