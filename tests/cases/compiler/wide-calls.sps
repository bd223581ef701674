;; Calls and procedures at and beyond the widths of the registers and of the argument area.
(import (rnrs) (check))

(define (count-up size) (do ((n size (- n 1)) (items '() (cons (- n 1) items))) ((zero? n) items)))
(define (hidden x) (vector-ref (list->vector (list x)) 0))

;; (with-many size (names numbers) form) is `form` with each `names` spliced out to that many
;; variables, and each `numbers` to the integers from 0.
(define-syntax with-many
  (lambda (form)
    (syntax-case form ()
      ((_ size (names numbers) body)
       (let* ((integers (do ((n (syntax->datum #'size) (- n 1)) (items '() (cons (- n 1) items)))
                            ((zero? n) items)))
              (variables (generate-temporaries integers)))
         (define (is? part name) (and (identifier? part) (bound-identifier=? part name)))
         (let splice ((part #'body))
           (syntax-case part ()
             ((first . rest) (is? #'first #'names) (append variables (splice #'rest)))
             ((first . rest) (is? #'first #'numbers) (append integers (splice #'rest)))
             ((first . rest) (cons (splice #'first) (splice #'rest)))
             (_ part))))))))

(define-syntax check-widths
  (syntax-rules ()
    ((_ size ...)
     (begin
       (with-many size (xs ns)
         (let ((expected (count-up size)))
           (define (exactly xs) (vector xs))
           (define (at-least xs . more) (cons more (exactly xs)))
           (define either (case-lambda ((x) 'one) ((xs) 'exact) ((xs . more) more)))
           (check (exactly ns) (list->vector expected))
           (check ((hidden exactly) ns) (list->vector expected))
           (check (apply at-least (append expected '(a b))) (cons '(a b) (list->vector expected)))
           (check (list (either 1) (either ns) ((hidden either) ns 'a)) '(one exact (a)))
           (check (call-with-values (hidden (lambda () (values ns))) exactly) (list->vector expected))
           (check-raises (apply exactly (cdr expected)) assertion-violation?)))
       ...))))

(check-widths 5 6 126 127)

(with-many 140 (xs ns)
  (let ()
    (define (capture xs) (lambda () (list xs)))
    (define (rotate turns first xs)
      (if (zero? turns) first (rotate (- turns 1) xs first)))
    (define (live-across-call xs)
      (let ((k (call/cc values)))
        (if (procedure? k) (k 1) (+ k xs))))
    (check ((capture ns)) (count-up 140))
    (check (rotate 100 'first ns) 99)
    (check (live-across-call ns) 9731)
    (check (let-values (((xs) (apply values (count-up 140)))) (+ xs)) 9730)
    (check (call/cc (lambda (k) (apply k '(1)) (list ns))) 1)
    (check-values (call/cc (lambda (k) (k ns))) ns)))

;; A loop that is lifted takes its free variables as arguments, which may be too many.
(with-many 120 (xs ns)
  (let ()
    (define (outer xs)
      (let ((a (hidden 1)) (b (hidden 2)) (c (hidden 3)) (d (hidden 4)) (e (hidden 5)))
        (let loop ((n 3) (p 0) (q 0) (r 0) (s 0) (total 0))
          (if (zero? n) total (loop (- n 1) q r s p (+ total a b c d e xs))))))
    (check ((hidden outer) ns) (* 3 (+ 15 7140)))))

(check (apply + (count-up 10000)) 49995000)
(check (apply (lambda (a b . rest) (length rest)) (count-up 10000)) 9998)
(check-report)
