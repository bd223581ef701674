;; Procedures that are long enough to be split, or nested too deeply to be compiled natively.
(import (rnrs) (check))

(define-syntax repeated
  (lambda (form)
    (syntax-case form ()
      ((_ count body ...)
       #`(begin #,@(vector->list (make-vector (syntax->datum #'count) #'(begin body ...))))))))

;; (nested count x first next) binds x to `first`, then to `next` that many times, and gives x.
(define-syntax nested
  (lambda (form)
    (syntax-case form ()
      ((_ count x first next)
       (do ((n (syntax->datum #'count) (- n 1)) (inner #'first #`(let ((x #,inner)) next)))
           ((zero? n) inner))))))

(define (zeros count) (vector->list (make-vector count 0)))

;; The later pieces go back to the first, and read the closure of the whole.
(define (dropper finish)
  (lambda (turns items)
    (let loop ((turns turns) (items items))
      (if (zero? turns) (finish items) (loop (- turns 1) (nested 1250 x items (cdr x)))))))
(check (map (dropper length) '(0 1 3) (map zeros '(1 1252 3753))) '(1 2 3))
(check-blames ((dropper length) 1 (zeros 1000)) 'cdr)

;; A continuation captured in one piece is entered again from another.
(define (reentered)
  (let ((left (zeros 900)) (again #f) (passes 0))
    (repeated 210 (set! left (cdr left)))
    (call/cc (lambda (k) (set! again k)))
    (repeated 210 (set! left (cdr left)))
    (set! passes (+ passes 1))
    (if (< passes 3) (again #f) (length left))))
(check (reentered) 60)

;; The long part ends in a jump to the code after the conditional.
(define (in-an-arm long? cell)
  (list 'before (if long? (nested 1250 x cell (cdr x)) cell) 'after))
(check (in-an-arm #f 1) '(before 1 after))
(check (in-an-arm #t (zeros 1251)) '(before (0) after))

(define-syntax deep-tests
  (lambda (form)
    (syntax-case form ()
      ((_ n)
       (do ((limit 150 (- limit 1)) (inner #''deepest #`(list (if (> n #,limit) #,inner #,limit))))
           ((zero? limit) inner))))))
(define (deep n) (deep-tests n))
(define (innermost x) (if (pair? x) (innermost (car x)) x))
(check (map (lambda (n) (innermost (deep n))) '(0 77 151)) '(1 77 deepest))
(check-report)
