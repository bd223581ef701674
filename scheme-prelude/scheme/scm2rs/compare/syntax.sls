;;; Syntax that branches on three-way comparisons, or builds one from others.
(library (scm2rs compare syntax)
  (export if3 if=? if<? if>? if<=? if>=? if-not=? refine-compare select-compare cond-compare
          checked-order refine)
  (import (scm2rs syntax) (scm2rs primitives))

  (define (checked-order who order)
    (if (or (eq? order -1) (eq? order 0) (eq? order 1))
        order
        (%expected who "-1, 0 or 1 from the comparison" order)))

  (define-syntax if3
    (syntax-rules ()
      ((_ comparison less equal greater)
       (let ((order (checked-order 'if3 comparison)))
         (cond ((eq? order -1) less)
               ((eq? order 0) equal)
               (else greater))))))

  ;; Each conditional tests its relation between the comparison and zero.
  (define-syntax define-conditionals
    (syntax-rules ()
      ((_ (name relation) ...)
       (begin
         (define-syntax name
           (syntax-rules ()
             ((_ comparison consequent) (name comparison consequent (if #f #f)))
             ((_ comparison consequent alternative)
              (if (relation (checked-order 'name comparison) 0) consequent alternative))))
         ...))))

  (define (differ? left right) (not (fx=? left right)))

  (define-conditionals
    (if=? fx=?) (if<? fx<?) (if>? fx>?) (if<=? fx<=?) (if>=? fx>=?) (if-not=? differ?))

  ;; The last comparison is in tail position, so it is left for its consumer to check.
  (define-syntax refine
    (syntax-rules ()
      ((_ who) 0)
      ((_ who comparison) comparison)
      ((_ who comparison more ...)
       (let ((order (checked-order who comparison)))
         (if (eq? order 0) (refine who more ...) order)))))

  (define-syntax refine-compare
    (syntax-rules ()
      ((_ comparison ...) (refine 'refine-compare comparison ...))))

  (define-syntax compare-by-cases
    (syntax-rules (else)
      ((_ who) 0)
      ((_ who (else comparison ...)) (refine who comparison ...))
      ((_ who ((left-test right-test) comparison ...) clause ...)
       (let* ((left? left-test) (right? right-test))
         (cond (left? (if right? (refine who comparison ...) -1))
               (right? 1)
               (else (compare-by-cases who clause ...)))))))

  (define-syntax cond-compare
    (syntax-rules ()
      ((_ clause ...) (compare-by-cases 'cond-compare clause ...))))

  (define-syntax select-compare
    (syntax-rules ()
      ((_ left right clause ...) (let ((x left) (y right)) (compare-by-types x y clause ...)))))

  (define-syntax compare-by-types
    (syntax-rules (else)
      ((_ x y) 0)
      ((_ x y (else comparison ...)) (refine 'select-compare comparison ...))
      ((_ x y (predicate comparison ...) clause ...)
       (let ((type? predicate))
         (compare-by-cases 'select-compare
                           (((type? x) (type? y)) comparison ...)
                           (else (compare-by-types x y clause ...))))))))
