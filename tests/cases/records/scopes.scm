;;; Record definitions in a script, across libraries, in transformers and under eval.
(define-record-type first-type (make-first a) first? (a first-a))
(define-record-type second-type (make-second a) second? (a second-a))
(define early (make-first 1))

(import (check) (shapes) (prefix (rnrs) r6rs:))

(check (list (first-a early) (second-a (make-second 2)) (second? early)) '(1 2 #f))

;; Defining a type again makes a new one, and leaves the old procedures working.
(define old-first-a first-a)
(define-record-type first-type (make-first b a) first? (b first-b) (a first-a))
(check (list (first? early) (first-a (make-first 1 2)) (old-first-a early)) '(#f 2 1))

(r6rs:define-record-type circle
  (r6rs:parent shape)
  (r6rs:fields radius)
  (r6rs:protocol (lambda (base) (lambda (radius) ((base 'circle) radius)))))
(check (let* ((a (make-circle 1)) (b (make-circle 2)))
         (list (shape-name a) (shape-serial b) (circle-radius b)))
       '(circle 2 2))

(r6rs:define-condition-type &crash &collision make-crash crash?)
(check-raises (raise (make-crash)) collision?)

(define-syntax through-a-record
  (lambda (form)
    (define-record-type holder (hold content) holder? (content held))
    (held (hold 42))))
(check (through-a-record) 42)

;; More fields than a call can pass directly.
(define names
  (do ((n 200 (- n 1)) (names '() (cons (string->symbol (string-append "f" (number->string n))) names)))
      ((zero? n) names)))
(check (eval `(let ()
                (define-record-type wide (fields ,@names))
                (wide-f200 (apply make-wide ',names)))
             (environment '(rnrs)))
       'f200)

(check-report)
