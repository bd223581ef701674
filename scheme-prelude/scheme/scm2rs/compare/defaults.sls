;;; The procedures whose compare argument is optional.
;;;
;;; SRFI 67 and Nausicaa order complex numbers differently, so each has its own `default-compare`,
;;; and its own copy of the thin procedures that fall back on it.
(library (scm2rs compare defaults)
  (export define-defaulting-procedures)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs compare structures)
          (scm2rs compare relations))

  (define-syntax define-sequence-compare
    (syntax-rules ()
      ((_ default name standard-order general-order accessor ...)
       (define name
         (case-lambda
           ((x y) (standard-order 'name default x y))
           ((compare x y) (standard-order 'name compare x y))
           ((x y accessor ...) (general-order 'name default x y accessor ...))
           ((compare x y accessor ...) (general-order 'name compare x y accessor ...)))))))

  ;; Defines a test of the operands, or without them a predicate that takes them.
  (define-syntax define-tests
    (syntax-rules ()
      ((_ default test operands (name . relations) ...)
       (begin (define-test default test operands name . relations) ...))))

  (define-syntax define-test
    (syntax-rules ()
      ((_ default test (operand ...) name relation ...)
       (define name
         (case-lambda
           ((operand ...) (test 'name relation ... default operand ...))
           ((compare operand ...) (test 'name relation ... compare operand ...))
           (() (name default))
           ((compare)
            (check-compare 'name compare)
            (lambda (operand ...) (test 'name relation ... compare operand ...))))))))

  ;; Defines `default-compare` and the others, under their public names, in the calling library.
  (define-syntax define-defaulting-procedures
    (lambda (form)
      (syntax-case form ()
        ((keyword compare-numbers)
         (let ((public (lambda (names) (datum->syntax #'keyword names))))
           (with-syntax (((default compare-pairs)
                          (public '(default-compare pair-compare)))
                         ((vectors vectors-as-lists lists lists-as-vectors)
                          (public '(vector-compare vector-compare-as-list
                                    list-compare list-compare-as-vector)))
                         ((eq lt gt le ge ne)
                          (public '(=? <? >? <=? >=? not=?)))
                         ((lt/lt lt/le le/lt le/le gt/gt gt/ge ge/gt ge/ge)
                          (public '(</<? </<=? <=/<? <=/<=? >/>? >/>=? >=/>? >=/>=?))))
             #'(begin
                 (define (default x y) (default-order default compare-numbers x y))
                 (define compare-pairs
                   (case-lambda
                     ((x y) (compare-pairs default x y))
                     ((compare x y) (improper-list-order 'compare-pairs compare x y))
                     ((compare-cars compare-cdrs x y)
                      (pair-order 'compare-pairs compare-cars compare-cdrs x y))))
                 (define-sequence-compare default vectors vector-order indexed-order size ref)
                 (define-sequence-compare default vectors-as-lists
                   vector-as-list-order indexed-as-list-order size ref)
                 (define-sequence-compare default lists list-order linked-order empty? head tail)
                 (define-sequence-compare default lists-as-vectors
                   list-as-vector-order linked-as-vector-order empty? head tail)
                 (define-tests default related? (x y)
                   (eq same) (lt less) (gt greater) (le at-most) (ge at-least) (ne different))
                 (define-tests default both-related? (x y z)
                   (lt/lt less less) (lt/le less at-most)
                   (le/lt at-most less) (le/le at-most at-most)
                   (gt/gt greater greater) (gt/ge greater at-least)
                   (ge/gt at-least greater) (ge/ge at-least at-least))))))))))
