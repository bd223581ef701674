;;; The character-set type of SRFI 14 and Nausicaa.
;;;
;;; A set is its bounds and a list of pending parts, each a range or the first letters of the name
;;; of a general category. These are merged in when the set is next examined, so that the Unicode
;;; sets cost nothing until they are used and adding characters one at a time is not quadratic.
(library (scm2rs char-sets sets)
  (export char-set? bounds->char-set bounds-of bounds-contain? with-parts add-part!
          define-char-sets)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs core records)
          (scm2rs char-sets bounds))

  (define-record-type char-set
    (sealed #t)
    (opaque #t)
    (fields (mutable bounds) (mutable pending) predefined?))

  (define (check-char-set who object)
    (unless (char-set? object) (%expected who "a character set" object)))

  (define (bounds->char-set bounds) (make-char-set bounds '() #f))

  (define (bounds-of who set)
    (check-char-set who set)
    (unless (null? (char-set-pending set)) (merge-pending! set))
    (char-set-bounds set))

  (define (merge-pending! set)
    (let-values (((categories ranges) (partition symbol? (char-set-pending set))))
      (char-set-bounds-set! set (fold-left bounds-union
                                           (char-set-bounds set)
                                           (cons (ranges->bounds ranges)
                                                 (map %category-bounds categories))))
      (char-set-pending-set! set '())))

  (define (with-parts who set parts)
    (check-char-set who set)
    (make-char-set (char-set-bounds set) (append parts (char-set-pending set)) #f))

  (define (add-part! who set part)
    (check-char-set who set)
    (when (char-set-predefined? set) (%fail who "cannot change a predefined character set" set))
    (char-set-pending-set! set (cons part (char-set-pending set))))

  ;; A part is a category, a character, a string of members, or `(first last)` in characters or
  ;; code points.
  (define-syntax define-char-sets
    (syntax-rules ()
      ((_ (name part ...) ...) (begin (define name (predefined-char-set '(part ...))) ...))))

  (define (predefined-char-set parts)
    (define (code-of limit) (if (char? limit) (char->integer limit) limit))
    (define (range first last) (cons (code-of first) (fx+ (code-of last) 1)))
    (define (add pending part)
      (cond ((symbol? part) (cons part pending))
            ((char? part) (cons (range part part) pending))
            ((string? part) (fold-left add pending (string->list part)))
            (else (cons (range (car part) (cadr part)) pending))))
    (make-char-set no-bounds (fold-left add '() parts) #t)))
