;; Locations, identity and effects that inlining and the removal of unused code must preserve.
(import (rnrs) (check))

(define (hidden x) (vector-ref (list->vector (list x)) 0))

;; What `(use pause)` returns when it first runs, and when the continuation of `(pause)` is re-entered.
(define (twice use)
  (let ((again #f) (results '()))
    (let ((result (use (lambda () (call/cc (lambda (k) (set! again k) 0))))))
      (set! results (cons result results))
      (if (null? (cdr results)) (again 0) (reverse results)))))

;; The locations of a `let` are made after all of its initialisers have run.
(check (twice (lambda (pause) (let ((n 0) (other (pause))) (set! n (+ n 1)) n))) '(1 1))
(check (twice (lambda (pause) (let ((other (pause)) (n 0)) (set! n (+ n 1)) n))) '(1 1))
(check (twice (lambda (pause) ((lambda (n other) (set! n (+ n 1)) n) 0 (pause)))) '(1 1))
(check (twice (lambda (pause) (let-values (((n) 0) ((other) (pause))) (set! n (+ n 1)) n))) '(1 1))
(check (twice (lambda (pause) (let loop ((n 0) (other (pause))) (set! n (+ n 1)) n))) '(1 1))
(check (twice (lambda (pause) (let* ((n 0) (other (pause))) (set! n (+ n 1)) n))) '(1 2))
(check (twice (lambda (pause) (let ((cell (vector 0))) (pause) (vector-set! cell 0 (+ (vector-ref cell 0) 1))
                                (vector-ref cell 0))))
       '(1 2))

;; A copy of a variable keeps the value that it had.
(define counter 0)
(define (next!) (set! counter (+ counter 1)) counter)
(define (first-of a b) a)
(check (let* ((before counter) (after (next!))) (- after before)) 1)
(check (let ((x 1)) (let ((y x)) (set! x 2) (first-of y x))) 1)
(check (let ((before counter)) (first-of 0 (next!)) (- counter before)) 1)

;; An unused result still has its errors.
(check-blames (begin (car (hidden 1)) 'survived) 'car)
(check-blames (let ((unused (+ (hidden 'a) 1))) 'survived) '+)
(check-blames (first-of 0 (vector-ref (vector) 0)) 'vector-ref)
(check-blames (< 2 1 (hidden 'a)) '<)
(check (if (hidden #f) (div 1 0) 'unreached) 'unreached)

;; Inlining does not duplicate an object.
(define (literal) '(1 2))
(define (same? x) (eq? x x))
(check (eq? (literal) (literal)) #t)
(check (same? (lambda () counter)) #t)
(check (let* ((n (hidden 1)) (f (lambda () n))) (eq? (car (list f)) (hidden f))) #t)
(check (same? (list 1)) #t)

;; Self-application has no end to inline to.
(check ((lambda (f) (f f 5)) (lambda (self n) (if (zero? n) 1 (* n (self self (- n 1)))))) 120)

;; An escape stays valid when a continuation captured inside it is re-entered after it has returned.
(check (twice (lambda (pause) (+ 1 (call/cc (lambda (return) (pause) (return 1) 5))))) '(2 2))

(define (early read?)
  (define (get) late)
  (define first (if read? (get) 0))
  (define late 1)
  (+ first (get)))
(check (early #f) 1)
(check-raises (early #t) assertion-violation?)
(check-report)
