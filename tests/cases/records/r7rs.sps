;;; R7RS define-record-type.
(import (scheme base) (scheme eval) (prefix (rnrs) r6rs:) (check))

(define-record-type <node> (make-node right left) node?
  (left node-left set-node-left!)
  (mark node-mark set-node-mark!)
  (right node-right))

(define n (make-node 'r 'l))

(check (list (node-left n) (node-right n) (node-mark n)) '(l r #f))
(check (begin (set-node-left! n 1) (set-node-mark! n 2) (list (node-left n) (node-mark n))) '(1 2))
(check (map node? (list n '#(1 2 3) #f)) '(#t #f #f))
(check (list (vector? n) (pair? n) (procedure? n)) '(#f #f #f))
(check (equal? (make-node 1 2) (make-node 1 2)) #f)
(check-blames (node-left 5) 'node-left)
(check-blames (set-node-left! '#(1 2 3) 1) 'set-node-left!)
(check-blames (apply make-node '(1)) 'make-node)

(define (fresh-type)
  (define-record-type t (make) is?)
  (cons make is?))
(check (let ((a (fresh-type)) (b (fresh-type))) (list ((cdr a) ((car a))) ((cdr a) ((car b)))))
       '(#t #f))

;; Common extensions.
(define-record-type whole make-whole #f (a whole-a) b (c))
(define-record-type abstract #f abstract?)
(define-record-type cell (cell content) cell? (content content))
(check (whole-a (make-whole 1 2 3)) 1)
(check (abstract? n) #f)
(check (content (cell 1)) 1)

;; Fields that a macro introduces are distinct from those that it is given.
(define-syntax define-stamped
  (syntax-rules ()
    ((_ make field get get-stamp)
     (define-record-type stamped (make stamp field) stamped? (field get) (stamp get-stamp)))))
(define-stamped make-letter stamp letter-own letter-stamp)
(check (let ((l (make-letter 1 2))) (list (letter-stamp l) (letter-own l))) '(1 2))

;; They are R6RS types too.
(r6rs:define-record-type heavy (r6rs:parent <node>) (r6rs:fields weight))
(check (let ((h (make-heavy 1 2 3 4))) (list (node? h) (node-right h) (heavy-weight h))) '(#t 3 4))
(check (eq? <node> (r6rs:record-rtd n)) #t)
(check (r6rs:record-type-field-names <node>) '#(left mark right))
(check (map (lambda (k) (r6rs:record-field-mutable? <node> k)) '(0 2)) '(#t #f))

(define-syntax check-rejected
  (syntax-rules ()
    ((_ form)
     (check-raises (eval '(let () form #f) (environment '(scheme base))) r6rs:syntax-violation?))))

(check-rejected (define-record-type t))
(check-rejected (define-record-type t (make a) t?))
(check-rejected (define-record-type t (make a a) t? (a get)))
(check-rejected (define-record-type t (make) t? (a get) (a get-again)))
(check-rejected (define-record-type t (make) t? (a get set extra)))
(check-rejected (define-record-type t (make) "t?"))
(check-rejected (define-record-type 1 (make) t?))

(check-report)
