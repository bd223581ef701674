;;; MIT Scheme's procedural records, which name their fields. The types are those of the standards.
(library (scm2rs mit records)
  (export make-record-type record-constructor record-predicate record-accessor record-modifier
          record-updater record? record-type-descriptor record-type-name record-type-field-names
          (rename (record-type-descriptor? record-type?)))
  (import (scm2rs syntax) (scm2rs primitives)
          (prefix (only (scm2rs primitives) record-type-name record-type-field-names) r6rs:)
          (only (scm2rs core record-types) record? record-predicate record-field-mutable?
                make-record-constructor-descriptor inherited-count make-details)
          (prefix (only (scm2rs core record-types) record-constructor) r6rs:)
          (only (scm2rs core lists) map))

  (define (check-type who type)
    (unless (record-type-descriptor? type) (%expected who "a record type" type)))

  (define (check-field-names who names)
    (unless (list? names) (%expected who "a list of field names" names))
    (do ((rest names (cdr rest)))
        ((null? rest))
      (unless (symbol? (car rest)) (%expected who "a symbol as a field name" (car rest)))
      (when (memq (car rest) (cdr rest)) (%fail who "this field is named twice" (car rest)))))

  ;; The very object that named the type follows the usual details.
  (define (make-record-type name field-names)
    (unless (or (string? name) (symbol? name)) (%expected 'make-record-type "a string" name))
    (check-field-names 'make-record-type field-names)
    (%make-record-type (if (string? name) (string->symbol name) name)
                       #f (list->vector field-names) #f
                       (vector-append (make-details #f #f (make-list (length field-names) #t))
                                      (vector name))))

  (define (record-type-name type)
    (check-type 'record-type-name type)
    (let ((details (%record-type-details type))
          (usual-count (vector-length (make-details #f #f '()))))
      (if (and (vector? details) (> (vector-length details) usual-count))
          (vector-ref details usual-count)
          (symbol->string (r6rs:record-type-name type)))))

  (define (record-type-field-names type)
    (check-type 'record-type-field-names type)
    (let inherit ((type type) (later '()))
      (if type
          (inherit (record-type-parent type)
                   (append (vector->list (r6rs:record-type-field-names type)) later))
          later)))

  (define (record-type-descriptor record)
    (unless (record? record) (%expected 'record-type-descriptor "a record" record))
    (%record-type-of record))

  ;; A type's own field hides an inherited one of the same name.
  (define (field-position who type name)
    (check-type who type)
    (let ((from-field (memq name (reverse (record-type-field-names type)))))
      (unless from-field (%fail who "no such field" type name))
      (- (length from-field) 1)))

  (define (mutable? type position)
    (let ((inherited (inherited-count type)))
      (if (< position inherited)
          (mutable? (record-type-parent type) position)
          (record-field-mutable? type (- position inherited)))))

  (define (record-accessor type name)
    (let ((position (field-position 'record-accessor type name)))
      (lambda (record) (%record-ref record type position 'record-accessor))))

  (define (modifier who type name)
    (let ((position (field-position who type name)))
      (unless (mutable? type position) (%fail who "the field is immutable" type name))
      (lambda (record value) (%record-set! record type position value who))))

  (define (record-modifier type name) (modifier 'record-modifier type name))
  (define (record-updater type name) (modifier 'record-updater type name))

  (define (partial-constructor type names)
    (define positions (map (lambda (name) (field-position 'record-constructor type name)) names))
    (lambda initial
      (unless (= (length initial) (length positions))
        (%fail (r6rs:record-type-name type) "expected one value for each of these fields"
               names initial))
      (do ((fields (make-vector (%record-type-size type) #f))
           (positions positions (cdr positions))
           (initial initial (cdr initial)))
          ((null? initial) (apply %record type (vector->list fields)))
        (vector-set! fields (car positions) (car initial)))))

  (define record-constructor
    (case-lambda
      ((type)
       (check-type 'record-constructor type)
       (r6rs:record-constructor (make-record-constructor-descriptor type #f #f)))
      ((type names)
       (check-type 'record-constructor type)
       (check-field-names 'record-constructor names)
       (if (equal? names (record-type-field-names type))
           (record-constructor type)
           (partial-constructor type (list-copy names)))))))
