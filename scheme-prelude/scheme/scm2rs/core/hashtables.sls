;;; The hashtable operations that may have to call a table's own procedures.
;;;
;;; A custom table is searched in a snapshot of the keys that share a hash, and the primitive then
;;; finds the chosen key by identity. So the procedures may change the table or be re-entered.
(library (scm2rs core hashtables)
  (export hashtable-ref hashtable-set! hashtable-delete! hashtable-contains? hashtable-update!)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal))

  ;; The key of `table` that is equivalent to `key`, or else `key` itself.
  (define (stored-key table key hash)
    (let ((same? (hashtable-equivalence-function table)))
      (let search ((candidates (%hashtable-candidates table hash)))
        (cond ((null? candidates) key)
              ((same? key (car candidates)) (car candidates))
              (else (search (cdr candidates)))))))

  (define-syntax with-custom-key
    (syntax-rules ()
      ((_ (table key hash) body)
       (let* ((hash ((hashtable-hash-function table) key))
              (key (stored-key table key hash)))
         body))))

  ;; A primitive returns a custom table untouched, but any table may also be one of its own values.
  (define-syntax declined?
    (syntax-rules ()
      ((_ result table) (and (eq? result table) (%hashtable-custom? table)))))

  ;; The custom case is a procedure of its own, so that the common one is small enough to inline.
  (define-syntax define-operation
    (syntax-rules ()
      ((_ (name table key argument ...) custom primitive)
       (begin
         (define (name table key argument ...)
           (let ((result (primitive table key argument ...)))
             (if (declined? result table) (custom table key argument ...) result)))
         (define (custom table key argument ...)
           (with-custom-key (table key hash)
             (primitive table key argument ... hash)))))))

  (define-operation (hashtable-ref table key default) custom-ref %hashtable-ref)
  (define-operation (hashtable-set! table key value) custom-set! %hashtable-set!)
  (define-operation (hashtable-delete! table key) custom-delete! %hashtable-delete!)
  (define-operation (hashtable-contains? table key) custom-contains? %hashtable-contains?)

  ;; Searches once, unless the key is new or `update` moves its entry or updates another.
  (define (hashtable-update! table key update default)
    (check-procedure 'hashtable-update! update)
    (let ((old (%hashtable-update! table key default)))
      (if (declined? old table)
          (custom-update! table key update default)
          (finish-update! table key (update old)))))

  (define (custom-update! table key update default)
    (with-custom-key (table key hash)
      (finish-update! table key (update (%hashtable-update! table key default hash)))))

  (define (finish-update! table key value)
    (unless (%hashtable-finish-update! table key value)
      (hashtable-set! table key value))))
