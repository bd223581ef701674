;;; `syntax-case` in transformers and at run time.
(import (rnrs) (check))

;;; Transformers

(define-syntax with-return
  (lambda (form)
    (syntax-case form ()
      ((keyword body ...)
       (with-syntax ((return (datum->syntax #'keyword 'return)))
         #'(call/cc (lambda (return) body ...)))))))

(check (with-return (return 1) 2) 1)
;; The name is bound only for the macro that wrote `with-return`.
(check (let ((return list))
         (let-syntax ((wrap (syntax-rules () ((_ e) (with-return (return (list e)))))))
           (wrap (return 1))))
       '((1)))

(define-syntax parallel-set!
  (lambda (form)
    (syntax-case form ()
      ((_ (name value) ...)
       (with-syntax (((saved ...) (generate-temporaries #'(name ...))))
         #'(let ((saved value) ...) (set! name saved) ...))))))

(check (let ((a 1) (b 2)) (parallel-set! (a b) (b a)) (list a b)) '(2 1))

(define-syntax kind
  (lambda (form)
    (syntax-case form ()
      (name (identifier? #'name) #''alone)
      ((_ x) (identifier? #'x) #''identifier)
      ((_ x) (number? (syntax->datum #'x)) (* 2 (syntax->datum #'x)))
      ((_ . rest) #`(quote #,(length #'(1 rest)))))))

(check (list kind (kind a) (kind 21) (kind "s")) '(alone identifier 42 2))

(define-syntax compare
  (lambda (form)
    (syntax-case form ()
      ((_ a b) #`(list #,(bound-identifier=? #'a #'b) #,(free-identifier=? #'a #'b))))))

(check (list (compare car car) (compare car cdr) (compare nowhere nowhere)) '((#t #t) (#f #f) (#t #t)))
(check (let-syntax ((m (syntax-rules () ((_ x) (compare x car))))) (list (m car) (let ((car 1)) (m car))))
       '((#f #t) (#f #f)))
(check (let-syntax ((m (lambda (form) (syntax-case form () ((_ x) (bound-identifier=? #'x #'y))))))
         (m y))
       #f)

;; A stored identifier is renamed anew in each step.
(define-syntax nest
  (let ((name #'variable))
    (lambda (form)
      (syntax-case form ()
        ((_ value) #`(let ((#,name value)) (nest 0 #,name)))
        ((_ value earlier) #`(let ((#,name value)) (list #,name earlier)))))))

(check (nest 5) '(0 5))

(define-syntax next-number
  (let ((count 0))
    (lambda (form) (set! count (+ count 1)) count)))

(check (let* ((a next-number) (b next-number)) (- b a)) 1)

(define-syntax doubled
  (let-syntax ((twice (lambda (form) (syntax-case form () ((_ e) #'(* 2 e))))))
    (lambda (form) (twice 4))))

(check (doubled) 8)
(check (let-syntax ((m (let ((rules (syntax-rules () ((_ a ...) (list a ... 0))))) rules))) (m 1 2))
       '(1 2 0))
(check (let () (let-syntax ((m (syntax-rules () ((_) 1)))) (define spliced (m))) spliced) 1)

;;; Identifier macros

(define cell (vector 0))
(define-syntax content
  (identifier-syntax (_ (vector-ref cell 0)) ((set! _ value) (vector-set! cell 0 value))))
(define-syntax head (identifier-syntax car))
(define-syntax logged
  (make-variable-transformer
   (lambda (form)
     (syntax-case form (set!)
       ((set! _ value) #'(list 'set value))
       ((_ operand ...) #'(list 'call operand ...))
       (_ #''reference)))))

(check (begin (set! content list) (list (content 1) (eq? content list))) '((1) #t))
(check (list (head '(1)) (map head '((2)))) '(1 (2)))
(check (list logged (logged 1) (set! logged 2)) '(reference (call 1) (set 2)))
(check (let-syntax ((v (let () (identifier-syntax (_ 1) ((set! _ e) (- e)))))) (list v (set! v 2)))
       '(1 -2))

;;; At run time

(define-syntax check-form
  (syntax-rules ()
    ((_ expression datum) (check (syntax->datum expression) 'datum))))

(check (syntax-case '(1 (2 3) . 4) () ((a (b ...) . c) (list #'a #'(b ...) #'c))) '(1 (2 3) 4))
(check (syntax-case (list car) () ((a) #'a)) car)
(check (syntax-case '#(1 2) () ((a ...) 'list) (#(a ...) (vector? #'#(a ...)))) #t)
(check (syntax-case #'(else) (else) ((else) 'literal) (_ 'other)) 'literal)
(check (syntax-case '(else) (else) ((else) 'literal) (_ 'symbol)) 'symbol)
(check (syntax-case (cons 1 #'(2 3)) () ((a ... z) (syntax->datum #'(z a ...)))) '(3 1 2))
(check (syntax-case '#0=(1 . #0#) () ((a ...) 'list) (_ 'circular)) 'circular)
(check-raises (syntax-case 1 () ((a) 0)) syntax-violation?)
(check-raises (with-syntax (((a b) '(1))) 0) syntax-violation?)
(check-raises (with-syntax (((a ...) '(1)) ((b ...) '())) #'((a b) ...)) syntax-violation?)
(check (with-syntax () (define a 1) a) 1)

(check-form #`(a #,(+ 1 1) #,@(list 3 4) #,@#'(5) . #,6) (a 2 3 4 5 . 6))
(check-form #`#(a (unsyntax 1 2) (unsyntax-splicing '(3) '(4))) #(a 1 2 3 4))
(check-form #`(a #`(b #,(c #,(+ 1 2)))) (a #`(b #,(c 3))))
(check-form (with-syntax (((x ...) '(1 2))) #`((x #,@'(a b)) ...)) ((1 a b) (2 a b)))
(check-form #`(... (#,@'(1) ...)) (1 ...))
(check-form (datum->syntax #'here '(a "b" #(1.5))) (a "b" #(1.5)))
(check-raises #`(#,@5) syntax-violation?)

(check (map identifier? (list #'a 'a #'(a) #'1)) '(#t #f #f #f))
(check (free-identifier=? #'car (datum->syntax #'here 'car)) #t)
(check (free-identifier=? #'car (let ((car 1)) #'car)) #f)
(check (bound-identifier=? #'car (let ((car 1)) #'car)) #t)
(check (apply bound-identifier=? (generate-temporaries '(a a))) #f)
(check (length (generate-temporaries #'(a b c))) 3)
(check-blames (generate-temporaries 'a) 'generate-temporaries)
(check-blames (datum->syntax 'a 'b) 'datum->syntax)
(check-blames (free-identifier=? #'a 'a) 'free-identifier=?)
(check-blames (bound-identifier=? #'(a) #'a) 'bound-identifier=?)
(check-blames (make-variable-transformer 1) 'make-variable-transformer)

(define-syntax parts-of
  (syntax-rules ()
    ((_ expression)
     (guard (violation
             ((syntax-violation? violation)
              (list (and (who-condition? violation) (condition-who violation))
                    (condition-message violation)
                    (syntax->datum (syntax-violation-form violation))
                    (syntax->datum (syntax-violation-subform violation)))))
       expression))))

(check (parts-of (syntax-violation 'who "wrong" '(a b) 'b)) '(who "wrong" (a b) b))
(check (parts-of (syntax-violation "who" "wrong" 1)) '("who" "wrong" 1 #f))
(check (parts-of (syntax-violation #f "wrong" #'(a b))) '(a "wrong" (a b) #f))
(check (parts-of (syntax-violation #f "wrong" '(a b))) '(#f "wrong" (a b) #f))
(check-blames (syntax-violation 1 "wrong" 'a) 'syntax-violation)

(check-report)
