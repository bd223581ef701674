;;; Condition objects, and every condition type of R6RS.
(library (scm2rs core conditions)
  (export &condition condition condition? simple-conditions condition-predicate condition-accessor
          define-condition-type
          &message make-message-condition message-condition? condition-message
          &warning make-warning warning?
          &serious make-serious-condition serious-condition?
          &error make-error error?
          &violation make-violation violation?
          &assertion make-assertion-violation assertion-violation?
          &irritants make-irritants-condition irritants-condition? condition-irritants
          &who make-who-condition who-condition? condition-who
          &non-continuable make-non-continuable-violation non-continuable-violation?
          &implementation-restriction make-implementation-restriction-violation
          implementation-restriction-violation?
          &lexical make-lexical-violation lexical-violation?
          &syntax make-syntax-violation syntax-violation?
          syntax-violation-form syntax-violation-subform
          &undefined make-undefined-violation undefined-violation?
          &no-infinities make-no-infinities-violation no-infinities-violation?
          &no-nans make-no-nans-violation no-nans-violation?
          &i/o make-i/o-error i/o-error?
          &i/o-read make-i/o-read-error i/o-read-error?
          &i/o-write make-i/o-write-error i/o-write-error?
          &i/o-invalid-position make-i/o-invalid-position-error i/o-invalid-position-error?
          i/o-error-position
          &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
          &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
          &i/o-file-is-read-only make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
          &i/o-file-already-exists make-i/o-file-already-exists-error
          i/o-file-already-exists-error?
          &i/o-file-does-not-exist make-i/o-file-does-not-exist-error
          i/o-file-does-not-exist-error?
          &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
          &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
          &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records))

  (define-record-type (&condition make-simple simple?))

  ;; Its components are simple conditions.
  (define-record-type (compound-condition make-compound compound?)
    (fields (immutable components compound-components))
    (sealed #t))

  (define (condition? object)
    (or (simple? object) (compound? object)))

  (define (prepend-components who object tail)
    (cond ((simple? object) (cons object tail))
          ((compound? object) (append (compound-components object) tail))
          (else (%expected who "a condition" object))))

  (define (simple-conditions object)
    (prepend-components 'simple-conditions object '()))

  (define (condition . conditions)
    (make-compound
     (let flatten ((conditions conditions))
       (if (null? conditions)
           '()
           (prepend-components 'condition (car conditions) (flatten (cdr conditions)))))))

  ;; The first component of type `rtd`, or #f.
  (define (find-component object rtd)
    (if (compound? object)
        (let search ((components (compound-components object)))
          (cond ((null? components) #f)
                ((%record? (car components) rtd) (car components))
                (else (search (cdr components)))))
        (and (%record? object rtd) object)))

  (define (has-component? object rtd)
    (and (find-component object rtd) #t))

  (define (component who object rtd)
    (or (find-component object rtd)
        (%expected who
                   (string-append "a condition of type " (symbol->string (record-type-name rtd)))
                   object)))

  (define (check-condition-type who rtd)
    (let climb ((type (and (record-type-descriptor? rtd) rtd)))
      (cond ((not type) (%expected who "a condition type" rtd))
            ((not (eq? type &condition)) (climb (record-type-parent type))))))

  (define (condition-predicate rtd)
    (check-condition-type 'condition-predicate rtd)
    (lambda (object) (has-component? object rtd)))

  (define (condition-accessor rtd accessor)
    (check-condition-type 'condition-accessor rtd)
    (unless (procedure? accessor) (%expected 'condition-accessor "a procedure" accessor))
    (lambda (object) (accessor (component 'condition-accessor object rtd))))

  ;; For a supertype that is known to be a condition type.
  (define-syntax define-subtype
    (lambda (form)
      (syntax-case form ()
        ((_ name supertype constructor predicate (field accessor) ...)
         (with-syntax (((simple-accessor ...) (generate-temporaries #'(field ...))))
           #'(begin
               (define-record-type (name constructor simple-predicate)
                 (parent supertype)
                 (fields (immutable field simple-accessor) ...))
               (define (predicate object) (has-component? object name))
               (define (accessor object) (simple-accessor (component 'accessor object name)))
               ...))))))

  (define-syntax define-condition-type
    (syntax-rules ()
      ((_ name supertype constructor predicate (field accessor) ...)
       (begin
         (define checked
           (check-condition-type 'define-condition-type (record-type-descriptor supertype)))
         (define-subtype name supertype constructor predicate (field accessor) ...)))))

  (define-subtype &message &condition make-message-condition message-condition?
    (message condition-message))
  (define-subtype &irritants &condition make-irritants-condition irritants-condition?
    (irritants condition-irritants))
  (define-subtype &who &condition make-who-condition who-condition?
    (who condition-who))
  (define-subtype &warning &condition make-warning warning?)
  (define-subtype &serious &condition make-serious-condition serious-condition?)
  (define-subtype &error &serious make-error error?)

  (define-subtype &violation &serious make-violation violation?)
  (define-subtype &assertion &violation make-assertion-violation assertion-violation?)
  (define-subtype &non-continuable &violation
    make-non-continuable-violation non-continuable-violation?)
  (define-subtype &lexical &violation make-lexical-violation lexical-violation?)
  (define-subtype &syntax &violation make-syntax-violation syntax-violation?
    (form syntax-violation-form)
    (subform syntax-violation-subform))
  (define-subtype &undefined &violation make-undefined-violation undefined-violation?)
  (define-subtype &implementation-restriction &violation
    make-implementation-restriction-violation implementation-restriction-violation?)
  (define-subtype &no-infinities &implementation-restriction
    make-no-infinities-violation no-infinities-violation?)
  (define-subtype &no-nans &implementation-restriction
    make-no-nans-violation no-nans-violation?)

  (define-subtype &i/o &error make-i/o-error i/o-error?)
  (define-subtype &i/o-read &i/o make-i/o-read-error i/o-read-error?)
  (define-subtype &i/o-write &i/o make-i/o-write-error i/o-write-error?)
  (define-subtype &i/o-invalid-position &i/o
    make-i/o-invalid-position-error i/o-invalid-position-error?
    (position i/o-error-position))
  (define-subtype &i/o-filename &i/o make-i/o-filename-error i/o-filename-error?
    (filename i/o-error-filename))
  (define-subtype &i/o-file-protection &i/o-filename
    make-i/o-file-protection-error i/o-file-protection-error?)
  (define-subtype &i/o-file-is-read-only &i/o-file-protection
    make-i/o-file-is-read-only-error i/o-file-is-read-only-error?)
  (define-subtype &i/o-file-already-exists &i/o-filename
    make-i/o-file-already-exists-error i/o-file-already-exists-error?)
  (define-subtype &i/o-file-does-not-exist &i/o-filename
    make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?)
  (define-subtype &i/o-port &i/o make-i/o-port-error i/o-port-error?
    (port i/o-error-port))
  (define-subtype &i/o-decoding &i/o-port make-i/o-decoding-error i/o-decoding-error?)
  (define-subtype &i/o-encoding &i/o-port make-i/o-encoding-error i/o-encoding-error?
    (char i/o-encoding-error-char)))
