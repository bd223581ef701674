;;; `syntax-rules`, hygiene and the forms that only R7RS has.
(import (scheme base) (scheme cxr) (check))

;;; Hygiene

(define-syntax swap!
  (syntax-rules ()
    ((_ a b) (let ((saved a)) (set! a b) (set! b saved)))))

(define-syntax either
  (syntax-rules ()
    ((_) #f)
    ((_ first more ...) (let ((value first)) (if value value (either more ...))))))

(check (let ((saved 1) (other 2)) (swap! saved other) (list saved other)) '(2 1))
(check (let ((value 5) (if list) (let 'no)) (either #f value)) 5)
(check (let ((x 'definition))
         (let-syntax ((get (syntax-rules () ((_) x))))
           (let ((x 'use)) (get))))
       'definition)
(check (let-syntax ((bind (syntax-rules () ((_ name) (let ((x 'macro) (name 'user)) (list x name))))))
         (bind x))
       '(macro user))

(define-syntax define-counter
  (syntax-rules ()
    ((_ name) (begin (define (name) (set! count (+ count 1)) count) (define count 0)))))

(define-counter first-counter)
(define-counter second-counter)
(define count 'mine)
(check (begin (first-counter) (second-counter) (list (first-counter) count)) '(2 mine))

;; Each step introduces another variable of the same name.
(define-syntax gather
  (syntax-rules ()
    ((_ () (name value) ...) (let ((name value) ...) (list name ...)))
    ((_ (first . rest) binding ...) (gather rest binding ... (temporary first)))))

(check (gather (1 2 3)) '(1 2 3))

(define-syntax define-constant
  (syntax-rules ()
    ((_ name value) (begin (define hidden value) (define-syntax name (syntax-rules () ((_) hidden)))))))

(define-constant one 1)
(check (let () (define-constant two 2) (let ((hidden 0)) (list (one) (two) hidden))) '(1 2 0))

;;; Patterns

(define-syntax classify
  (syntax-rules (in else)
    ((_ in) 'in)
    ((_ else) 'else)
    ((_ 1) 'one)
    ((_ "s") 'string)
    ((_ #\c) 'character)
    ((_ ()) 'empty)
    ((_ #(a b ... c)) '(vector a (b ...) c))
    ((_ (a ... y z)) '(list (a ...) y z))
    ((_ (a ... . tail)) '(dotted (a ...) tail))))

(check (list (classify in) (classify else) (classify 1) (classify "s") (classify #\c) (classify ()))
       '(in else one string character empty))
(check (let ((in 1) (else 2)) (list (classify in) (classify else)))
       '((dotted () in) (dotted () else)))
(check (classify 1.0) '(dotted () 1.0))
(check (classify #(1 2 3 4)) '(vector 1 (2 3) 4))
(check (classify (1 2)) '(list () 1 2))
(check (classify (1)) '(dotted (1) ()))
(check (classify (1 2 . 3)) '(dotted (1 2) 3))
(check (let-syntax ((third (syntax-rules () ((ignored _ _ x) '(x _ ignored))))) (third 1 2 3))
       '(3 _ ignored))
(check (let-syntax ((m (syntax-rules (_) ((m _) 'underscore) ((m x) 'other)))) (list (m _) (m y)))
       '(underscore other))
(check (let-syntax ((m (syntax-rules (...) ((_ a ...) '(a ...)) ((_ a b) 'two)))) (list (m 1 ...) (m 1 2)))
       '((1 ...) two))

;;; Templates

(define-syntax reshape
  (syntax-rules ()
    ((_ tag (key value ...) ...)
     '((value ... ...) ((tag value) ... ...) #(key ...) ((key key ...) ...) (key ... . tag)))))

(check (reshape t (a 1 2) (b) (c 3))
       '((1 2 3) ((t 1) (t 2) (t 3)) #(a b c) ((a a b c) (b a b c) (c a b c)) (a b c . t)))

(define-syntax define-lister
  (syntax-rules ()
    ((_ name) (define-syntax name (syntax-rules () ((_ x (... ...)) (... '(x ... end))))))))

(define-lister lister)
(check (lister 1 2) '(1 2 end))
(check (let-syntax ((m (syntax-rules etc () ((_ ... x etc) '(x etc ...))))) (m 0 1 2)) '(1 2 0))

;;; Scope of keywords

(check (let ((x 1)) (let-syntax () (define x 2) #f) x) 1)
(check (let-syntax ((m (syntax-rules () ((_) 'outer))))
         (let-syntax ((m (syntax-rules () ((_) (list (m)))))) (m)))
       '(outer))
(check (letrec-syntax ((even (syntax-rules () ((_) #t) ((_ a . r) (odd . r))))
                       (odd (syntax-rules () ((_) #f) ((_ a . r) (even . r)))))
         (list (even 1 2) (even 1)))
       '(#t #f))
(check (let () (define (f) (later)) (define-syntax later (syntax-rules () ((_) 'ok))) (f)) 'ok)
(check (let ((swap! list)) (swap! 1 2)) '(1 2))
(check (let () (define-syntax whenever when) (whenever #t 'alias)) 'alias)

;;; Definitions

(define-values (low high . others) (values 1 2 3 4))
(define-values everything (values))
(check (list low high others everything) '(1 2 (3 4) ()))
(check (let () (define-values (a b) (values 1 2)) (define-values () (values)) (+ a b)) 3)

;; A definition shadows an import, even in the procedures above it.
(define (uses-square) (square 3))
(define (square x) (list 'square x))
(check (uses-square) '(square 3))
(define standard-caddr caddr)
(define (caddr x) (list (standard-caddr x)))
(check (caddr '(1 2 3)) '(3))
(define twice 1)
(define twice (+ twice 1))
(check twice 2)

;;; cond-expand and include

(check (cond-expand ((and scm2rs r6rs r7rs full-unicode ratios) 'yes) (else 'no)) 'yes)
(check (cond-expand ((or) 1) ((not (and)) 2) (unheard-of 3) ((or unheard-of r7rs) 4)) 4)
(check (cond-expand ((library (no such library)) 1) ((library (rnrs lists)) 2)) 2)
(check (and (memq 'scm2rs (features)) (memq 'exact-complex (features)) #t) #t)
(cond-expand (scm2rs (define chosen 'here)) (else (this is never expanded)))
(check chosen 'here)

(include "included/outer.scm")
(include-ci "included/shouting.scm")
(check (list outer inner folded) '(from-outer from-inner quiet))
(check (let () (include "included/inner.scm") (set! inner 'local) inner) 'local)
(check inner 'from-inner)

(check-report)
