;;; R6RS define-record-type.
(import (rnrs) (rnrs eval) (check) (events))

(define-record-type point (fields x (mutable y)))
(define-record-type (pixel new-pixel is-pixel?)
  (parent point)
  (fields (immutable colour colour-of) (mutable alpha alpha-of set-alpha!) (immutable layer)))
(define-record-type empty)

(define p (make-point 1 2))
(define q (new-pixel 3 4 'red 5 6))

(check (list (point-x p) (point-y p)) '(1 2))
(check (list (point-x q) (point-y q) (colour-of q) (alpha-of q) (pixel-layer q)) '(3 4 red 5 6))
(check (map point? (list p q (make-empty) '#(1 2) 1)) '(#t #t #f #f #f))
(check (map is-pixel? (list p q)) '(#f #t))
(check (list (vector? p) (pair? p) (procedure? p)) '(#f #f #f))
(check (begin (point-y-set! q 40) (set-alpha! q 50) (list (point-y q) (alpha-of q))) '(40 50))
(check (list (eqv? (make-empty) (make-empty)) (equal? p (make-point 1 2)) (equal? p p)) '(#f #f #t))
(check-blames (point-x 5) 'point-x)
(check-blames (colour-of p) 'colour-of)
(check-blames (point-y-set! (make-empty) 1) 'point-y-set!)
(check-blames (apply make-point '(1)) 'make-point)
(check-raises (set-alpha! p 1) assertion-violation?)

;;; Protocols

(define-record-type interval
  (fields low high)
  (protocol (lambda (new) (lambda (a b) (new (min a b) (max a b))))))
(define-record-type labelled
  (parent interval)
  (fields label)
  (protocol (lambda (base) (lambda (label width) ((base width 0) label)))))
(define-record-type bag
  (fields items)
  (protocol (lambda (new) (lambda items (new items)))))
(define-record-type counted-bag
  (parent bag)
  (fields count)
  (protocol (lambda (base) (lambda items ((apply base items) (length items))))))
(define-record-type origin
  (parent point)
  (protocol (lambda (base) (lambda () ((base 0 0))))))
(define-record-type tagged
  (parent labelled)
  (fields tag)
  (protocol (lambda (base) (lambda (tag) ((base 'inner 9) tag)))))
(define-record-type ticket
  (fields number)
  (protocol (let ((issued 0)) (lambda (new) (lambda () (set! issued (+ issued 1)) (new issued))))))

(define (bounds i) (list (interval-low i) (interval-high i)))
(check (bounds (make-interval 5 2)) '(2 5))
(check (let ((l (make-labelled 'a 7))) (cons (labelled-label l) (bounds l))) '(a 0 7))
(check (bag-items (make-bag 1 2 3)) '(1 2 3))
(check (let ((b (make-counted-bag 'a 'b))) (cons (counted-bag-count b) (bag-items b))) '(2 a b))
(check (let ((o (make-origin))) (list (origin? o) (point-x o))) '(#t 0))
(check (let ((t (make-tagged 't))) (cons* (tagged-tag t) (labelled-label t) (bounds t)))
       '(t inner 0 9))
(check (events (note! (ticket-number (make-ticket))) (note! (ticket-number (make-ticket)))) '(1 2))
(check-blames (apply make-interval '(1)) 'make-interval)

;; Without a protocol of its own, a type passes its inherited fields to its parent's.
(define-record-type stepped (parent interval) (fields step))
(check (let ((s (make-stepped 9 1 2))) (cons (stepped-step s) (bounds s))) '(2 1 9))

;;; Parents that are known only at run time

(define-record-type shifted
  (parent-rtd (record-type-descriptor interval) (record-constructor-descriptor interval))
  (fields (mutable offset))
  (protocol (lambda (base) (lambda (offset) ((base 2 1) offset)))))
(define-record-type scaled
  (parent shifted)
  (fields factor)
  (protocol (lambda (base) (lambda (factor) ((base 10) factor)))))
(define-record-type rootless (parent-rtd #f #f) (fields a))

(check (let ((s (make-scaled 3))) (cons* (scaled-factor s) (shifted-offset s) (bounds s)))
       '(3 10 1 2))
(check (let ((s (make-shifted 3))) (shifted-offset-set! s 4) (shifted-offset s)) 4)
(check (rootless-a (make-rootless 1)) 1)
(check-blames (scaled-factor (make-shifted 1)) 'scaled-factor)
(check (bounds ((record-constructor (record-constructor-descriptor tagged)) 't)) '(0 9))

;;; Generativity, sealing and opacity

(define (generative) (define-record-type t) (record-type-descriptor t))
(define (anonymous) (define-record-type t (nongenerative)) (record-type-descriptor t))
(define (lookalike) (define-record-type t (nongenerative)) (record-type-descriptor t))
(define (named) (define-record-type t (nongenerative test-uid) (fields a)) (record-type-descriptor t))

(check (eq? (generative) (generative)) #f)
(check (eq? (anonymous) (anonymous)) #t)
(check (eq? (anonymous) (lookalike)) #f)
(check (eq? (named) (make-record-type-descriptor 't #f 'test-uid #f #f '#((immutable a)))) #t)
(check (map record-type-generative? (list (generative) (anonymous) (named))) '(#t #f #f))
(check (record-type-uid (named)) 'test-uid)
(check-raises (let () (define-record-type t (nongenerative test-uid)) (make-t)) assertion-violation?)

(define-record-type final (sealed #t) (opaque #f))
(define-record-type hidden (opaque #t) (sealed #f))
(define-record-type hidden-child (parent hidden))
(check (map record? (list (make-final) (make-hidden) (make-hidden-child))) '(#t #f #f))
(check (record-type-sealed? (record-type-descriptor final)) #t)
(check-raises (let () (define-record-type t (parent final)) (make-t)) assertion-violation?)

;;; Hygiene

(check (let ((rtd 1) (object 2) (record 3) (lambda 4) (define 5))
         (define-record-type value (fields rtd record))
         (list (value-record (make-value 6 7)) rtd object record))
       '(7 1 2 3))
(define-syntax define-wrapper
  (syntax-rules ()
    ((_ wrap unwrap) (define-record-type (wrapper wrap wrapper?) (fields (immutable x unwrap))))))
(define-wrapper wrap-a unwrap-a)
(define-wrapper wrap-b unwrap-b)
(check (unwrap-a (wrap-a 1)) 1)
(check-blames (unwrap-a (wrap-b 1)) 'unwrap-a)

;;; Syntax errors

(define-syntax check-rejected
  (syntax-rules ()
    ((_ form ...)
     (check-raises (eval '(let () form ... #f) (environment '(rnrs))) syntax-violation?))))

(check-rejected (define-record-type))
(check-rejected (define-record-type (t make-t)))
(check-rejected (define-record-type t (fields a) (fields b)))
(check-rejected (define-record-type t (fields (mutable a get))))
(check-rejected (define-record-type t (fields (immutable 1))))
(check-rejected (define-record-type t (sealed 1)))
(check-rejected (define-record-type t (colour red)))
(check-rejected (define-record-type t (parent car)))
(check-rejected (define-record-type t (parent &error) (parent-rtd #f #f)))
(check-rejected (record-type-descriptor car))
(check-rejected (fields a))

(check-report)
