;;; Promises.
(import (scheme base) (scheme lazy) (prefix (rnrs r5rs) r6rs:) (check) (events))

(check (force (delay (+ 1 2))) 3)
(check (events (delay (note! 'never)) (delay-force (note! 'never))) '())
(check (events (let ((p (delay (note! 'once)))) (force p) (force p))) '(once))
(check (map promise? (list (delay 1) (delay-force 1) (make-promise 1) 1 list))
       '(#t #t #t #f #f))
(check (force (make-promise 1)) 1)
(check (force (make-promise list)) list)
(check (let ((p (delay 1))) (eq? (make-promise p) p)) #t)
(check (force 7) 7)
(check (promise? (force (delay (delay 1)))) #t)
(check (force (delay-force (delay-force (delay 1)))) 1)
(check (force (delay-force (make-promise 1))) 1)
(check-values (force (delay (values 1 2))) 1 2)
(check-values (force (delay-force (delay (values)))))
(check (r6rs:force (delay 1)) 1)
(check (force (r6rs:delay 1)) 1)
(check-blames (force (delay-force 1)) 'delay-force)

;; Every promise of a chain shares one evaluation, whichever is forced first.
(define (force-in-order . indices)
  (let* ((a (delay (note! 'once))) (b (delay-force a)) (c (delay-force b)) (d (delay-force b)))
    (events (for-each (lambda (i) (note! (list (force (list-ref (list a b c d) i))))) indices))))
(check (force-in-order 2 1 0 3) '(once (once) (once) (once) (once)))
(check (force-in-order 0 3 2) '(once (once) (once) (once)))

;; When a promise forces itself, the first result to arrive stays.
(check (letrec* ((entered? #f)
                 (p (delay (cond (entered? 'inner) (else (set! entered? #t) (force p) 'outer)))))
         (force p))
       'inner)
(check (letrec* ((n 0)
                 (p (delay-force (begin (set! n (+ n 1)) (if (< n 5) p (delay n))))))
         (force p))
       5)
(check (events (let* ((k #f)
                      (p (delay (call/cc (lambda (c) (set! k c) 'first)))))
                 (note! (force p))
                 (when k (let ((resume k)) (set! k #f) (resume 'second)))))
       '(first first))

;; A promise that raises can be forced again.
(check (let* ((tries 0)
              (inner (delay (begin (set! tries (+ tries 1)) (if (= tries 1) (raise 'no) tries))))
              (outer (delay-force inner)))
         (guard (e (else #f)) (force outer))
         (let ((first (force inner))) (list first (force outer))))
       '(2 2))

;; A promise runs in the dynamic environment of its first force.
(define where (make-parameter 'made))
(check (let ((p (delay (where)))) (parameterize ((where 'forced)) (force p))) 'forced)

(check-report)
