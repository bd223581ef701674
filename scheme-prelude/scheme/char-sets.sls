;;; Nausicaa's character sets. They are of the same type as those of SRFI 14.
(library (char-sets)
  (export char-set-lower-bound char-set-upper-bound char-set-inner-upper-bound
          char-set-inner-lower-bound char-set char-set-copy char-set-add char-set-add! char-set?
          char-set-empty? char-set-contains? char-set=? char-set<? char-set-subset?
          char-set-subset?/strict char-set-superset? char-set-superset?/strict char-set-size
          char-set-write char-set-intersection char-set-union char-set-difference
          char-set-complement char-set-for-each char-set-every char-set-any char-set-fold
          char-set->list string->char-set char-set:full char-set:empty char-set:ascii
          char-set:ascii/lower-case char-set:ascii/upper-case char-set:ascii/letter
          char-set:ascii/digit char-set:ascii/dec-digit char-set:ascii/oct-digit
          char-set:ascii/hex-digit char-set:ascii/letter+digit char-set:ascii/punctuation
          char-set:ascii/symbol char-set:ascii/whitespace char-set:ascii/blank
          char-set:ascii/graphic char-set:ascii/printable char-set:ascii/control
          char-set:ascii/vowels char-set:ascii/consonants char-set:ascii/vowels/lower-case
          char-set:ascii/consonants/lower-case char-set:ascii/vowels/upper-case
          char-set:ascii/consonants/upper-case)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs core ports)
          (scm2rs char-sets bounds) (scm2rs char-sets sets) (scm2rs char-sets common)
          (scm2rs sequences arguments))

  (define char-set-lower-bound #\x0)
  (define char-set-inner-upper-bound #\xD7FF)
  (define char-set-inner-lower-bound #\xE000)
  (define char-set-upper-bound #\x10FFFF)

  (define-char-sets
    (char-set:ascii/lower-case (#\a #\z))
    (char-set:ascii/upper-case (#\A #\Z))
    (char-set:ascii/letter (#\a #\z) (#\A #\Z))
    (char-set:ascii/digit (#\0 #\9))
    (char-set:ascii/dec-digit (#\0 #\9))
    (char-set:ascii/oct-digit (#\0 #\7))
    (char-set:ascii/hex-digit (#\0 #\9) (#\a #\f) (#\A #\F))
    (char-set:ascii/letter+digit (#\a #\z) (#\A #\Z) (#\0 #\9))
    (char-set:ascii/punctuation "!\"#%&'()*,-./:;?@[\\]_{}")
    (char-set:ascii/symbol "$+<=>^`|~")
    (char-set:ascii/whitespace (9 13) #\space)
    (char-set:ascii/blank #\tab #\space)
    (char-set:ascii/graphic (#\! #\~))
    (char-set:ascii/printable (9 13) (#\space #\~))
    (char-set:ascii/control (0 31) #\delete)
    (char-set:ascii/vowels "aeiouAEIOU")
    (char-set:ascii/vowels/lower-case "aeiou")
    (char-set:ascii/vowels/upper-case "AEIOU")
    (char-set:ascii/consonants "bcdfghjklmnpqrstvwxyzBCDFGHJKLMNPQRSTVWXYZ")
    (char-set:ascii/consonants/lower-case "bcdfghjklmnpqrstvwxyz")
    (char-set:ascii/consonants/upper-case "BCDFGHJKLMNPQRSTVWXYZ"))

  ;; A member is a character, or a pair of the first and last characters of a range.
  (define (member->range who member)
    (cond ((char? member) (character->range who member))
          ((and (pair? member) (char? (car member)) (char? (cdr member))
                (char<=? (car member) (cdr member)))
           (cons (char->integer (car member)) (fx+ (char->integer (cdr member)) 1)))
          (else (%expected who "a character or an ascending pair of characters" member))))

  (define (write-range range port)
    (let ((first (integer->char (car range))) (last (integer->char (fx- (cdr range) 1))))
      (write-string (if (eq? first last) " " " '") port)
      (r6rs:write (if (eq? first last) first (cons first last)) port)))

  (define (empty? bounds) (eq? (vector-length bounds) 0))

  (define (below? left right)
    (and (not (empty? left))
         (not (empty? right))
         (fx<=? (vector-ref left (fx- (vector-length left) 1)) (vector-ref right 0))))

  (define (strict-subset? left right)
    (and (bounds-subset? left right) (not (equal? left right))))

  (define-procedures who
    ((char-set . members)
     (with-parts who char-set:empty (map (lambda (member) (member->range who member)) members)))
    ((char-set-add set member) (with-parts who set (list (member->range who member))))
    ((char-set-add! set member)
     (add-part! who set (member->range who member))
     set)

    ((char-set-empty? set) (empty? (bounds-of who set)))
    ((char-set=? left right) (adjacent-sets? who equal? (list left right)))
    ((char-set<? left right) (adjacent-sets? who below? (list left right)))
    ((char-set-subset? set . more) (adjacent-sets? who bounds-subset? (cons set more)))
    ((char-set-subset?/strict set . more) (adjacent-sets? who strict-subset? (cons set more)))
    ((char-set-superset? set . more) (adjacent-sets? who bounds-subset? (reverse (cons set more))))
    ((char-set-superset?/strict set . more)
     (adjacent-sets? who strict-subset? (reverse (cons set more))))

    ((char-set-write set (port (current-output-port)))
     (let ((ranges (bounds->ranges (bounds-of who set))))
       (unless (and (output-port? port) (textual-port? port) (output-port-open? port))
         (%expected who "an open textual output port" port))
       (write-string "(char-set" port)
       (for-each (lambda (range) (write-range range port)) ranges)
       (write-string ")" port)))

    ((char-set-complement set (universe char-set:full))
     (combine-sets who bounds-difference (bounds-of who universe) (list set)))
    ;; Unlike in SRFI 14, these are the characters that exactly one of the sets has.
    ((char-set-difference set . more)
     (let loop ((rest more) (seen (bounds-of who set)) (repeated no-bounds))
       (if (null? rest)
           (bounds->char-set (bounds-difference seen repeated))
           (let ((bounds (bounds-of who (car rest))))
             (loop (cdr rest)
                   (bounds-union seen bounds)
                   (bounds-union repeated (bounds-intersection seen bounds)))))))))
