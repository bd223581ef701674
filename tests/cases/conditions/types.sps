;;; Condition objects and the standard condition types.
(import (rnrs) (check))

;; Checks a type's place in the hierarchy, and its procedures on simple and compound conditions.
(define-syntax check-type
  (syntax-rules ()
    ((_ type supertype make is? accessor ...)
     (let* ((simple (make 'accessor ...))
            (compound (condition (make-other) simple)))
       (check (list (record-type-parent (record-type-descriptor type)) (record-rtd simple))
              (list (record-type-descriptor supertype) (record-type-descriptor type)))
       (check (map is? (list simple compound (make-other) 'symbol)) '(#t #t #f #f))
       (check (list (accessor simple) (accessor compound)) '(accessor accessor)) ...
       (check-blames (accessor (make-other)) 'accessor) ...))))

(define-condition-type &other &condition make-other other?)

(check-type &message &condition make-message-condition message-condition? condition-message)
(check-type &irritants &condition make-irritants-condition irritants-condition? condition-irritants)
(check-type &who &condition make-who-condition who-condition? condition-who)
(check-type &warning &condition make-warning warning?)
(check-type &serious &condition make-serious-condition serious-condition?)
(check-type &error &serious make-error error?)
(check-type &violation &serious make-violation violation?)
(check-type &assertion &violation make-assertion-violation assertion-violation?)
(check-type &non-continuable &violation make-non-continuable-violation non-continuable-violation?)
(check-type &implementation-restriction &violation
            make-implementation-restriction-violation implementation-restriction-violation?)
(check-type &lexical &violation make-lexical-violation lexical-violation?)
(check-type &syntax &violation make-syntax-violation syntax-violation?
            syntax-violation-form syntax-violation-subform)
(check-type &undefined &violation make-undefined-violation undefined-violation?)
(check-type &no-infinities &implementation-restriction
            make-no-infinities-violation no-infinities-violation?)
(check-type &no-nans &implementation-restriction make-no-nans-violation no-nans-violation?)
(check-type &i/o &error make-i/o-error i/o-error?)
(check-type &i/o-read &i/o make-i/o-read-error i/o-read-error?)
(check-type &i/o-write &i/o make-i/o-write-error i/o-write-error?)
(check-type &i/o-invalid-position &i/o make-i/o-invalid-position-error i/o-invalid-position-error?
            i/o-error-position)
(check-type &i/o-filename &i/o make-i/o-filename-error i/o-filename-error? i/o-error-filename)
(check-type &i/o-file-protection &i/o-filename
            make-i/o-file-protection-error i/o-file-protection-error? i/o-error-filename)
(check-type &i/o-file-is-read-only &i/o-file-protection
            make-i/o-file-is-read-only-error i/o-file-is-read-only-error? i/o-error-filename)
(check-type &i/o-file-already-exists &i/o-filename
            make-i/o-file-already-exists-error i/o-file-already-exists-error? i/o-error-filename)
(check-type &i/o-file-does-not-exist &i/o-filename
            make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error? i/o-error-filename)
(check-type &i/o-port &i/o make-i/o-port-error i/o-port-error? i/o-error-port)
(check-type &i/o-decoding &i/o-port make-i/o-decoding-error i/o-decoding-error? i/o-error-port)
(check-type &i/o-encoding &i/o-port make-i/o-encoding-error i/o-encoding-error?
            i/o-error-port i/o-encoding-error-char)

;;; Types of a program's own

(define-condition-type &http &error make-http http? (status http-status))
(define-condition-type &redirect &http make-redirect redirect? (target redirect-target))
(check-type &redirect &http make-redirect redirect? http-status redirect-target)
(check (error? (make-redirect 301 "/")) #t)

(define-record-type (&timeout make-timeout simple-timeout?)
  (parent &error)
  (fields (immutable seconds simple-timeout-seconds)))
(define timeout? (condition-predicate (record-type-descriptor &timeout)))
(define timeout-seconds (condition-accessor (record-type-descriptor &timeout) simple-timeout-seconds))
(define late (condition (make-warning) (make-timeout 5)))
(check (list (timeout? late) (simple-timeout? late) (timeout? 5)) '(#t #f #f))
(check (timeout-seconds late) 5)
(check-raises (timeout-seconds (make-warning)) assertion-violation?)

;;; Compound conditions

(define a (make-http 1))
(define b (make-redirect 2 "b"))
(define c (make-warning))

(check (map condition? (list a (condition a b) (condition) '() "text")) '(#t #t #t #f #f))
(check (simple-conditions a) (list a))
(check (simple-conditions (condition)) '())
(check (simple-conditions (condition (condition a (condition)) (condition b c) a)) (list a b c a))
(check (map http-status (list (condition a b) (condition b a))) '(1 2))

(define-record-type plain)
(check-blames (condition a 5) 'condition)
(check-blames (simple-conditions 5) 'simple-conditions)
(check-blames (condition-predicate (record-type-descriptor plain)) 'condition-predicate)
(check-blames (condition-accessor 5 car) 'condition-accessor)
(check-blames (condition-accessor (record-type-descriptor &http) 5) 'condition-accessor)
(check-blames (let () (define-condition-type &odd plain make-odd odd?) make-odd)
              'define-condition-type)

(check-report)
