;;; Where the standards agree on a name it is one binding, so both can be imported; where they
;;; differ, each library has its own.
(import (rnrs (6)) (rnrs r5rs) (rnrs eval) (rnrs mutable-pairs) (rnrs mutable-strings)
        (except (scheme base)
                assoc bytevector-copy bytevector-copy! define-record-type error for-each let-syntax
                letrec-syntax map member string->list string->utf8 string-copy string-fill!
                string-for-each utf8->string vector->list vector-fill! vector-for-each vector-map)
        (except (scheme char) char-numeric?)
        (scheme case-lambda) (scheme complex) (scheme cxr) (scheme eval) (scheme inexact)
        (scheme lazy) (scheme process-context) (scheme read)
        (prefix (scheme base) r7rs:)
        (check))

(check (r7rs:map + '(1 2) '(10)) '(11))
(check-blames (map + '(1 2) '(10)) 'map)
(check (r7rs:member 2.0 '(1 2) =) '(2))
(check-blames (apply member 2.0 '(1 2) (list =)) 'member)
(check (r7rs:vector->list '#(1 2) 1) '(2))
(check-blames (apply vector->list '(#(1 2) 1)) 'vector->list)
(check (guard (e (else (condition-message e))) (r7rs:error "first" "second")) "first")
(check (guard (e (else (condition-message e))) (error "first" "second")) "second")

(define (after-copy copy!)
  (let ((a (bytevector 1 2)) (b (bytevector 3 4)))
    (copy! a 0 b 0 2)
    (list a b)))
(check (after-copy bytevector-copy!) '(#vu8(1 2) #vu8(1 2)))
(check (after-copy r7rs:bytevector-copy!) '(#vu8(3 4) #vu8(3 4)))

;; Only R6RS splices the definitions of a let-syntax into the body around it.
(check (let ((x 'outer)) (let () (let-syntax () (define x 'inner) (define y 0)) x)) 'inner)
(check (let ((x 'outer)) (let () (r7rs:let-syntax () (define x 'inner) #f) x)) 'outer)

;; Ports serve both.
(check (get-line (open-input-string "text")) "text")
(check (read-line (open-string-input-port "text")) "text")
(check (call-with-string-output-port
        (lambda (port) (parameterize ((current-output-port port)) (display 'text))))
       "text")

(check-report)
