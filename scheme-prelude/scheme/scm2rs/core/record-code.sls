;;; The code that record definitions expand into. These procedures run during expansion.
;;;
;;; A field is `(name accessor mutator)`, where either procedure's name may be #f.
;;;
;;; A layout is what expansion knows about a type's instances, or #f if an ancestor is known only
;;; at run time. It lists a level for the type and one for each ancestor. A level is
;;; `(count protocol arity)`: the number of fields that it adds, a variable that holds its protocol
;;; or #f, and the number of arguments that the protocol's constructor takes, if that is evident.
(library (scm2rs core record-code)
  (export field-name type-expression name-definition constructor-definition predicate-definition
          field-definitions layout-size syntax->layout)
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core lists) map)
          (only (scm2rs core record-names) make-record-name)
          (only (scm2rs core record-types) make-details checked-record-type))

  (define (field-name field) (car field))
  (define (field-accessor field) (cadr field))
  (define (field-mutator field) (caddr field))

  (define (level-count level) (car level))
  (define (level-protocol level) (cadr level))
  (define (level-arity level) (caddr level))

  (define (syntax->layout layout)
    (syntax-case layout ()
      (#f #f)
      (((count protocol arity) ...)
       (map (lambda (count protocol arity)
              (list (syntax->datum count) (and (identifier? protocol) protocol) (syntax->datum arity)))
            #'(count ...) #'(protocol ...) #'(arity ...)))))

  (define (layout-size layout)
    (if (null? layout) 0 (+ (level-count (car layout)) (layout-size (cdr layout)))))

  (define (without-protocols? layout)
    (or (null? layout)
        (and (not (level-protocol (car layout))) (without-protocols? (cdr layout)))))

  (define (constructor-arity layout)
    (if (level-protocol (car layout)) (level-arity (car layout)) (layout-size layout)))

  ;; Numbered variables, which read better than temporaries in generated Rust. No code of the
  ;; program's lies in their scope.
  (define (numbered prefix start count)
    (if (zero? count)
        '()
        (cons (datum->syntax #'here (string->symbol (string-append prefix (number->string start))))
              (numbered prefix (+ start 1) (- count 1)))))

  (define (field-variables start count) (numbered "field-" start count))
  (define (argument-variables count) (numbered "argument-" 0 count))

  ;; `parent` is an expression or #f.
  (define (type-expression name parent uid sealed? opaque? fields)
    (let* ((mutability (map (lambda (field) (and (field-mutator field) #t)) fields))
           (details (make-details uid sealed? mutability))
           (names (list->vector (map field-name fields)))
           (operands #`('#,name #,parent '#,names #,opaque? '#,(datum->syntax name details))))
      (if (or parent uid)
          #`(checked-record-type 'define-record-type . #,operands)
          #`(%make-record-type . #,operands))))

  (define (name-definition name rtd rcd layout)
    #`(define-syntax #,name (make-record-name (syntax (#,rtd #,rcd #,layout)))))

  (define (predicate-definition name rtd)
    #`(define (#,name object) (%record? object #,rtd)))

  ;; `position` maps a field's index to an expression for its place in the record.
  (define (field-definitions rtd fields position)
    (let next ((fields fields) (index 0))
      (if (null? fields)
          '()
          (let ((accessor (field-accessor (car fields)))
                (mutator (field-mutator (car fields))))
            (append
             (if accessor
                 (list #`(define (#,accessor record)
                           (%record-ref record #,rtd #,(position index) '#,accessor)))
                 '())
             (if mutator
                 (list #`(define (#,mutator record value)
                           (%record-set! record #,rtd #,(position index) value '#,mutator)))
                 '())
             (next (cdr fields) (+ index 1)))))))

  ;; The constructor of `layout`, but making an `rtd`, whose further fields are the variables
  ;; `later`. It is all nested lambdas, which the optimiser can flatten.
  (define (constructor-expression rtd layout later)
    (define (allocator count)
      (let ((fields (field-variables 0 count)))
        #`(lambda #,fields (%record #,rtd #,@fields #,@later))))
    (let* ((protocol (level-protocol (car layout)))
           (ancestors (cdr layout))
           (own (field-variables (layout-size ancestors) (level-count (car layout)))))
      (define (parent-constructor)
        (constructor-expression rtd ancestors (append own later)))
      (cond ((without-protocols? layout) (allocator (layout-size layout)))
            ((null? ancestors) #`(#,protocol #,(allocator (length own))))
            ((not protocol)
             (let ((inherited (field-variables 0 (layout-size ancestors))))
               #`(lambda (#,@inherited #,@own) (#,(parent-constructor) #,@inherited))))
            ((constructor-arity ancestors)
             => (lambda (arity)
                  (let ((arguments (argument-variables arity)))
                    #`(#,protocol (lambda #,arguments
                                    (lambda #,own (#,(parent-constructor) #,@arguments)))))))
            (else
             #`(#,protocol (lambda arguments
                             (lambda #,own (apply #,(parent-constructor) arguments))))))))

  ;; A protocol whose arity is evident does nothing but return a procedure. Calling it for each
  ;; record makes the constructor a plain definition, and one that can be inlined.
  (define (constructor-definition name rtd layout)
    (let ((expression (constructor-expression rtd layout '()))
          (arity (level-arity (car layout))))
      (if arity
          (let ((arguments (argument-variables arity)))
            #`(define (#,name #,@arguments) (#,expression #,@arguments)))
          #`(define #,name #,expression)))))
