;;; SRFI 14: character sets. The linear-update procedures leave their arguments alone.
(library (srfi 14)
  (export char-set? char-set= char-set<= char-set-hash char-set-cursor char-set-ref
          char-set-cursor-next end-of-char-set? char-set-fold char-set-unfold char-set-unfold!
          char-set-for-each char-set-map char-set-copy char-set list->char-set string->char-set
          list->char-set! string->char-set! char-set-filter ucs-range->char-set char-set-filter!
          ucs-range->char-set! ->char-set char-set->list char-set->string char-set-size
          char-set-count char-set-contains? char-set-every char-set-any char-set-adjoin
          char-set-delete char-set-adjoin! char-set-delete! char-set-complement char-set-union
          char-set-intersection char-set-complement! char-set-union! char-set-intersection!
          char-set-difference char-set-xor char-set-diff+intersection char-set-difference!
          char-set-xor! char-set-diff+intersection! char-set:lower-case char-set:upper-case
          char-set:title-case char-set:letter char-set:digit char-set:letter+digit
          char-set:graphic char-set:printing char-set:whitespace char-set:iso-control
          char-set:punctuation char-set:symbol char-set:hex-digit char-set:blank char-set:ascii
          char-set:empty char-set:full)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs char-sets bounds) (scm2rs char-sets sets)
          (scm2rs char-sets common) (scm2rs arguments) (scm2rs sequences arguments))

  (define-char-sets
    (char-set:lower-case Ll)
    (char-set:upper-case Lu)
    (char-set:title-case Lt)
    (char-set:letter L)
    (char-set:digit Nd)
    (char-set:letter+digit L Nd)
    (char-set:graphic L M N P S)
    (char-set:printing L M N P S Z (9 13))
    (char-set:whitespace Z (9 13))
    (char-set:iso-control (0 #x1F) (#x7F #x9F))
    (char-set:punctuation P)
    (char-set:symbol S)
    (char-set:hex-digit (#\0 #\9) (#\A #\F) (#\a #\f))
    (char-set:blank Zs #\tab))

  (define code-limit #x110000)

  ;; A cursor is the code point of a member, or `code-limit` at the end.
  (define (cursor-from bounds code)
    (let ((rank (bounds-rank bounds code)))
      (cond ((fxodd? rank) code)
            ((fx<? rank (vector-length bounds)) (vector-ref bounds rank))
            (else code-limit))))

  (define (check-cursor who set cursor)
    (let ((bounds (bounds-of who set)))
      (unless (and (fixnum? cursor) (bounds-contain? bounds cursor))
        (%expected who "a cursor at a member of the set" cursor))))

  (define (unfold-into who base stop? seed->char next seed)
    (check-procedure who stop?)
    (check-procedure who seed->char)
    (check-procedure who next)
    (let loop ((seed seed) (characters '()))
      (if (stop? seed)
          (with-characters who base characters)
          (let ((character (check-character who (seed->char seed))))
            (loop (next seed) (cons character characters))))))

  (define (members-that who test set)
    (check-procedure who test)
    (fold-characters who (lambda (character kept) (if (test character) (cons character kept) kept))
                     '() set))

  (define (with-code-range who base lower upper)
    (check-natural who lower)
    (unless (and (exact-integer? upper) (>= upper lower))
      (%expected who "an exact integer not below the lower limit" upper))
    (with-parts who base (list (cons (min lower code-limit) (min upper code-limit)))))

  (define (difference who set others)
    (combine-sets who bounds-difference (bounds-of who set) others))

  (define (without-characters who set characters)
    (difference who set (list (with-characters who char-set:empty characters))))

  (define (difference+intersection who set others)
    (let ((outside (difference who set others)))
      (values outside (difference who set (list outside)))))

  (define-procedures who
    ((char-set= . sets) (adjacent-sets? who equal? sets))
    ((char-set<= . sets) (adjacent-sets? who bounds-subset? sets))
    ((char-set-hash set (bound 0)) (bounded-hash who (equal-hash (bounds-of who set)) bound))

    ((char-set-cursor set) (cursor-from (bounds-of who set) 0))
    ((char-set-ref set cursor)
     (check-cursor who set cursor)
     (integer->char cursor))
    ((char-set-cursor-next set cursor)
     (check-cursor who set cursor)
     (cursor-from (bounds-of who set) (fx+ cursor 1)))
    ((end-of-char-set? cursor)
     (unless (fixnum? cursor) (%expected who "a cursor" cursor))
     (eq? cursor code-limit))

    ((char-set-unfold stop? seed->char next seed (base char-set:empty))
     (unfold-into who base stop? seed->char next seed))
    ((char-set-unfold! stop? seed->char next seed base)
     (unfold-into who base stop? seed->char next seed))
    ((char-set-map convert set)
     (check-procedure who convert)
     (with-characters who char-set:empty
                      (fold-characters who (lambda (character rest) (cons (convert character) rest))
                                       '() set)))

    ((char-set . characters) (with-characters who char-set:empty characters))
    ((list->char-set characters (base char-set:empty)) (with-characters who base characters))
    ((list->char-set! characters base) (with-characters who base characters))
    ((string->char-set! text base) (with-string who base text))
    ((char-set-filter test set (base char-set:empty))
     (with-characters who base (members-that who test set)))
    ((char-set-filter! test set base) (with-characters who base (members-that who test set)))
    ;; Every assigned code is a character here, so there is never an error to ask for.
    ((ucs-range->char-set lower upper (error? #f) (base char-set:empty))
     (with-code-range who base lower upper))
    ((ucs-range->char-set! lower upper error? base) (with-code-range who base lower upper))
    ((->char-set object)
     (cond ((char-set? object) object)
           ((char? object) (char-set object))
           ((string? object) (string->char-set object))
           (else (%expected who "a character, a string or a character set" object))))

    ((char-set-count test set) (length (members-that who test set)))
    ((char-set->string set) (list->string (reverse (fold-characters who cons '() set))))

    ((char-set-adjoin set . characters) (with-characters who set characters))
    ((char-set-adjoin! set . characters) (with-characters who set characters))
    ((char-set-delete set . characters) (without-characters who set characters))
    ((char-set-delete! set . characters) (without-characters who set characters))
    ((char-set-complement set) (difference who char-set:full (list set)))
    ((char-set-complement! set) (difference who char-set:full (list set)))
    ((char-set-union! set . others) (combine-sets who bounds-union (bounds-of who set) others))
    ((char-set-intersection! set . others)
     (combine-sets who bounds-intersection (bounds-of who set) others))
    ((char-set-difference set . others) (difference who set others))
    ((char-set-difference! set . others) (difference who set others))
    ((char-set-xor . sets) (combine-sets who bounds-xor no-bounds sets))
    ((char-set-xor! set . others) (combine-sets who bounds-xor (bounds-of who set) others))
    ((char-set-diff+intersection set . others) (difference+intersection who set others))
    ((char-set-diff+intersection! set other . others)
     (difference+intersection who set (cons other others)))))
