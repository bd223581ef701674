;;; What acceptance-language.sps leaves out: edge cases, errors, and the layout of `pretty-print`.
(import (nausicaa) (rnrs eval) (rnrs mutable-pairs) (check) (events))

(define (expand form) (eval form (environment '(nausicaa))))

;;; Features and procedures

(check (cond-expand ((and char-sets char-set srfi-1 scm2rs (not ikarus)) 'yes) (else 'no)) 'yes)
(check (cond-expand ((library (lists low)) 'yes)) 'yes)
(check-raises (expand '(cond-expand (ikarus 1))) syntax-violation?)
(check (list (non-negative? 0) (non-positive? 0) (non-negative? +nan.0)) '(#t #t #f))
(check (list (max 4 3.0) (nan? (* 0 1 +nan.0))) '(4.0 #t))
(check-blames (non-negative? 'a) 'non-negative?)
(check-blames (non-positive? +i) 'non-positive?)
(check-blames (symbol*->string 1) 'symbol*->string)
(check (call-with-string-output-port (cut write/ss '(#vu8(1) #\nul) <>)) "(#vu8(1) #\\nul)")

(define (irritants-of . arguments)
  (guard (e ((unimplemented-condition? e) (condition-irritants e)))
    (apply raise-unimplemented-error 'me arguments)))
(check (list (irritants-of) (irritants-of "m" '(1 2)) (irritants-of "m" 1 2)) '(() (1 2) (1 2)))

;;; Syntax

(check (map (lambda (n) (and-let* ((< 0 n 5)) n)) '(1 9)) '(1 #f))
(check (let ((stack '())) (set-cons! stack 1) (set-cons! stack 2) stack) '(2 1))
(check (do* ((i 0 (+ i 1)) (square 0 (* i i))) ((= i 3) square)) 9)
(check (let ((thunks '()))
         (dotimes (i 2) (set-cons! thunks (lambda () i)))
         (map (cut <>) thunks))
       '(1 0))
(check (events (dotimes (i (note! 2)))) '(2))
(check (list (dolist (x '() 'done) x) (loop-upon-list (x '()) (break-when #t) x)) '(done #f))
(check-blames (dotimes (i 'a) i) 'dotimes)
(check-blames (dolist (x '(1 . 2)) x) 'dolist)
(check-values (let ((by #f)) (ensure by (by (set! by #t) (values 1 2)) (else 3))) 1 2)
(check (let ((done #f)) (ensure done (by (set! done #t) #f) (else 'failed))) #f)
(check-raises (expand '(ensure #f (else-by 1) (else 2))) syntax-violation?)
(check-raises (expand '(loop-upon-list (x '()) (stop-when #t) x)) syntax-violation?)

;;; pretty-print

(define (pretty datum) (call-with-string-output-port (cut pretty-print datum <>)))
(define (reads-back? datum) (equal? (read (open-string-input-port (pretty datum))) datum))

(check (pretty '(a 'b `(,c ,@d) #'e (quote) (quote f g) #() . "h"))
       "(a 'b `(,c ,@d) #'e (quote) (quote f g) #() . \"h\")\n")
(check (let ((shared (list 1))) (pretty (list shared shared))) "((1) (1))\n")
(check (let ((quotation (list 'quote 1))) (set-car! (cdr quotation) quotation) (pretty quotation))
       "#0='#0#\n")
(check (reads-back? (list 'unquote (string->symbol "@x"))) #t)
(check (reads-back? (do ((i 0 (+ i 1)) (nest '() (list 'let nest i))) ((= i 60) nest))) #t)
(check-blames (pretty-print 1 2) 'pretty-print)

(pretty-print
 '(define (count-words port separator?)
    (let loop ((character (read-char port)) (inside-word? #f) (words-so-far 0) (lines-so-far 0))
      (cond ((eof-object? character) (values words-so-far lines-so-far))
            ((separator? character) (loop (read-char port) #f words-so-far (+ lines-so-far 1)))
            (else (loop (read-char port) #t (if inside-word? words-so-far (+ words-so-far 1))))))))
(pretty-print (do ((i 0 (+ i 1)) (numbers '() (cons (* i i) numbers))) ((= i 45) numbers)))
(pretty-print
 '#((name . "a string that is quite long") (tags alpha beta gamma) (size . 1234567890) (ok . #t)))
(let ((ring (list (make-string 40 #\a) (list (make-string 40 #\b)))))
  (set-cdr! (cdr ring) ring)
  (pretty-print ring))

(check-report)
