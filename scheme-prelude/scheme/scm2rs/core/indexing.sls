;;; Mapping over vectors and strings, less the rule for unequal lengths, on which the standards
;;; differ.
(library (scm2rs core indexing)
  (export indexed-lambda vectors strings same-length shorter-length collect collect-string visit)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal) (scm2rs core drafts))

  ;; The two kinds of sequence: how to check and measure one, and how to read an element.
  (define-syntax vectors
    (syntax-rules (length ref)
      ((_ length who items)
       (if (vector? items) (vector-length items) (%expected who "a vector" items)))
      ((_ ref items index) (vector-ref items index))))

  (define-syntax strings
    (syntax-rules (length ref)
      ((_ length who items)
       (if (string? items) (string-length items) (%expected who "a string" items)))
      ((_ ref items index) (string-ref items index))))

  ;; The two rules for unequal lengths.
  (define (same-length who left right)
    (if (eq? left right) left (%fail who "the arguments have different lengths" left right)))

  (define (shorter-length who left right)
    (if (fx<? left right) left right))

  ;; The three things to do with the value of `result` for each `index` below `count`.
  (define-syntax visit
    (syntax-rules ()
      ((_ who (index count) result)
       (let ((end count))
         (let loop ((index 0))
           (when (fx<? index end)
             result
             (loop (fx+ index 1))))))))

  ;; The caller gets a copy, so that changing it cannot affect a later return.
  (define-syntax collect
    (syntax-rules ()
      ((_ who (index count) result)
       (vector-copy (fill-draft (index count) result)))))

  (define-syntax collect-string
    (syntax-rules ()
      ((_ who (index count) result)
       (vector->string
        (fill-draft (index count)
          (let ((character result))
            (if (char? character)
                character
                (%expected who "a character from the procedure" character))))))))

  (define-syntax fill-draft
    (syntax-rules ()
      ((_ (index count) result)
       (let ((end count) (blank (make-blank)))
         (let loop ((index 0) (draft (make-vector end blank)))
           (if (fx<? index end)
               (loop (fx+ index 1) (extend-draft draft index result blank))
               draft))))))

  ;; A procedure that applies its first argument across the others.
  (define-syntax indexed-lambda
    (syntax-rules ()
      ((_ who kind reconcile traverse)
       (case-lambda
         ((procedure items)
          (check-procedure who procedure)
          (traverse who (index (kind length who items))
            (procedure (kind ref items index))))
         ((procedure lefts rights)
          (check-procedure who procedure)
          (traverse who (index (reconcile who (kind length who lefts) (kind length who rights)))
            (procedure (kind ref lefts index) (kind ref rights index))))
         ((procedure items . more)
          (check-procedure who procedure)
          (traverse who (index (let measure ((rest more) (count (kind length who items)))
                                 (if (null? rest)
                                     count
                                     (measure (cdr rest)
                                              (reconcile who count (kind length who (car rest)))))))
            (apply procedure
                   (let column ((rest (cons items more)))
                     (if (null? rest)
                         '()
                         (cons (kind ref (car rest) index) (column (cdr rest)))))))))))))
