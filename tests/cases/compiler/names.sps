;; Names that are Rust keywords, that generated code uses itself, or that become alike in Rust.
(import (rnrs) (check))

(define (hidden x) (vector-ref (list->vector (list x)) 0))

;; Each name serves as a parameter and as a top-level procedure, beside code that needs the runtime.
(define-syntax check-names
  (syntax-rules ()
    ((_ name ...)
     (begin
       (define (name n) (if (> n 0) (name (- n 1)) 'name))
       ...
       (define (shadowing name ...)
         (list (hidden (list 1 1.5 #\a #t #f '() (eof-object))) (vector (+ name 0.5) ...)))
       (check (map (lambda (procedure) (procedure 2)) (list name ...)) '(name ...))
       (check (apply shadowing (map (lambda (ignored) 1) '(name ...)))
              (list (list 1 1.5 #\a #t #f '() (eof-object)) (make-vector (length '(name ...)) 1.5)))))))

(check-names as async await box break const continue crate dyn enum extern false fn for gen impl
             in loop match move mut pub ref return self Self static struct super trait true try
             type union unsafe use where while yield macro-rules
             cx fix flo chr body unit UNIT t t-2 t_2 op real callee null NULL unwind unspecified eof
             unbound unrolled absent native files main value Value Some None Ok option code links steps
             repeat join0 entry std core f64 u8 drop runtime scm2rs rt-lists lib-check lambda-2
             a-b a_b A-B a/b a.b a->b a-to-b a? is-a a a! *a* x x-value λ Λ u3bb $ % ! ->
             \x31;st \x20; r\x23;a \x27;a \x22;)

;; Text that ends up in the generated source.
(define (quoted) (list "*/ \" \\ \x0; \x202e; \r" #\' #\\ #\nul #\x202e '\x0;))
(check (map char->integer (string->list (car (quoted)))) '(42 47 32 34 32 92 32 0 32 #x202e 32 13))
(check (map char->integer (filter char? (quoted))) '(39 92 0 #x202e))
(check-report)
