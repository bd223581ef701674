;;; Continuations, multiple values and dynamic-wind.
(import (rnrs) (check) (events))

;;; Multiple values

(check (call-with-values (lambda () (values 1 2)) cons) '(1 . 2))
(check (call-with-values values list) '())
(check (call-with-values (lambda () 5) list) '(5))
(check (call-with-values * -) -1)
(check (call-with-values (lambda () (apply values (vector->list (make-vector 300 1)))) +) 300)
(check-values (call-with-values (lambda () (values 1 2 3)) values) 1 2 3)
(check-values (begin (values) (values 1 2) (values 3 4)) 3 4)
(check-raises (call-with-values (lambda () (values 1 2)) (lambda (x) x)) assertion-violation?)
(check-raises (call-with-values values (lambda (x) x)) assertion-violation?)
(check-raises (call-with-values 1 list) assertion-violation?)
(check-blames (call-with-values list 1) 'call-with-values)

;;; Escapes

(check (eq? call/cc call-with-current-continuation) #t)
(check (call/cc procedure?) #t)
(check (+ 1 (call/cc (lambda (k) (+ 10 (k 2))))) 3)
(check (+ 1 (call/cc (lambda (k) 2))) 3)
(check-values (call/cc (lambda (k) (k))))
(check-values (call/cc (lambda (k) (k 1 2 3 4 5 6 7))) 1 2 3 4 5 6 7)
(check-values (call/cc (lambda (k) (apply k '(a b)))) 'a 'b)
(check-values (call/cc (lambda (k) (call-with-values (lambda () (values 1 2)) k))) 1 2)
(check (call/cc (lambda (k) (for-each (lambda (x) (when (negative? x) (k x))) '(1 -2 -3)))) -2)
(check (((call/cc (lambda (k) k)) (lambda (x) x)) 'same) 'same)
(check (((call/cc call/cc) (lambda (x) x)) 'same) 'same)
(check-blames (call/cc 1) 'call-with-current-continuation)

;;; Re-entry

;; The results of `(body pause)`, where `(pause x)` returns x and then each of `later` in turn.
(define (results-of body later)
  (let ((resume #f) (results '()))
    (let ((result (body (lambda (x) (call/cc (lambda (k) (set! resume k) x))))))
      (set! results (cons result results))
      (if (null? later)
          (reverse results)
          (let ((next (car later)))
            (set! later (cdr later))
            (resume next))))))

(define (pausing-at target pause)
  (lambda (x) (if (eqv? x target) (pause x) x)))

(check (results-of (lambda (pause) (+ 1 (pause 1))) '(10 20)) '(2 11 21))
(check (results-of (lambda (pause) (list 'a (pause 'b) 'c)) '(x)) '((a b c) (a x c)))
(check (results-of (lambda (pause) (map (pausing-at 2 pause) '(1 2 3))) '(x y))
       '((1 2 3) (1 x 3) (1 y 3)))
(check (results-of (lambda (pause) (vector-map (pausing-at 2 pause) '#(1 2 3))) '(x y))
       '(#(1 2 3) #(1 x 3) #(1 y 3)))
(check (results-of (lambda (pause) (let ((n 0)) (pause #f) (set! n (+ n 1)) n)) '(#f #f)) '(1 2 3))
(check (results-of (lambda (pause) (let ((n (pause 0))) (set! n (+ n 1)) n)) '(0 0)) '(1 1 1))
(check (results-of (lambda (pause)
                     (let deep ((n 2000)) (if (zero? n) (pause 0) (+ 1 (deep (- n 1))))))
                   '(1 2))
       '(2000 2001 2002))
(check (results-of (lambda (pause) (guard (e (else (list e))) (raise (pause 1)))) '(2 3))
       '((1) (2) (3)))
(check (results-of (lambda (pause) (guard (e ((pause #t) 'first) (else 'second)) (raise 1))) '(#f))
       '(first second))

(define (leaf-generator tree)
  (define return #f)
  (define (next)
    (let walk ((tree tree))
      (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
            ((not (null? tree))
             (call/cc (lambda (k) (set! next (lambda () (k #f))) (return tree))))))
    (set! next (lambda () (return 'done)))
    (next))
  (lambda () (call/cc (lambda (k) (set! return k) (next)))))

(check (let ((next (leaf-generator '((a b) (c (d)) () e))))
         (events (do ((i 0 (+ i 1))) ((= i 7)) (note! (next)))))
       '(a b c d e done done))

;;; dynamic-wind

(check (events (winding a (note! 'body))) '((in a) body (out a)))
(check-values (winding a (values 1 2 3)) 1 2 3)
(check-values (winding a (values)))
(check (dynamic-wind values (lambda () 1) (lambda () (values 2 3))) 1)
(check-values (call/cc (lambda (k) (winding a (winding b (k 1 2))))) 1 2)
(check-values (call/cc (lambda (k) (winding a (k)))))
(check (events (call/cc (lambda (k) (winding a (winding b (k #f) (note! 'never))))))
       '((in a) (in b) (out b) (out a)))
(check (events (winding a (call/cc (lambda (k) (winding b (k #f)))) (note! 'inside)))
       '((in a) (in b) (out b) inside (out a)))
(check (events (results-of (lambda (pause) (winding a (winding b (note! (pause 1))))) '(2)))
       '((in a) (in b) 1 (out b) (out a) (in a) (in b) 2 (out b) (out a)))

;; A jump between siblings leaves their common ancestor alone.
(check (events
        (winding top
          (let ((k (winding a (winding b (call/cc values)))))
            (when k (winding c (k #f))))))
       '((in top) (in a) (in b) (out b) (out a) (in c) (out c)
         (in a) (in b) (out b) (out a) (out top)))

;; The thunks run outside their own extent.
(check (events (call/cc (lambda (k)
                          (dynamic-wind (lambda () (k #f)) list (lambda () (note! 'never))))))
       '())
(check (events
        (note! (call/cc (lambda (k)
                          (winding a
                            (dynamic-wind list
                                          (lambda () (k 'first))
                                          (lambda () (note! 'after) (k 'second))))))))
       '((in a) after (out a) second))

;; Errors.
(check (events (guard (e (else (note! 'caught))) (winding a (car 5)))) '((in a) (out a) caught))
(check (guard (e (else e)) (dynamic-wind list (lambda () (raise 1)) (lambda () (raise 2)))) 2)
(check (events (guard (e (else (note! e)))
                 (winding a (dynamic-wind (lambda () (raise 'early)) list list))))
       '((in a) (out a) early))
(check (events (call/cc (lambda (k)
                          (with-exception-handler (lambda (e) (note! e) (k #f))
                                                  (lambda () (winding a (raise 'handled)))))))
       '((in a) handled (out a)))

;; A thunk sees the handlers of its dynamic-wind, not those of the jump.
(check (events
        (with-exception-handler
         (lambda (e) (note! 'outer))
         (lambda ()
           (call/cc
            (lambda (k)
              (dynamic-wind
               list
               (lambda () (with-exception-handler (lambda (e) (note! 'inner)) (lambda () (k #f))))
               (lambda () (raise-continuable 1))))))))
       '(outer))

(check-blames (dynamic-wind 1 list list) 'dynamic-wind)
(check-blames (dynamic-wind list 1 list) 'dynamic-wind)
(check (events (guard (e (else #f)) (dynamic-wind (lambda () (note! 'never)) list 1))) '())

(check-report)
