;;; The character-set procedures on which SRFI 14 and Nausicaa agree, and helpers for the rest.
(library (scm2rs char-sets common)
  (export character->range with-characters with-string fold-characters combine-sets
          adjacent-sets? char-set:empty char-set:full char-set:ascii
          char-set-copy char-set-contains? char-set-size char-set-union char-set-intersection
          char-set-fold char-set-for-each char-set-any char-set-every char-set->list
          string->char-set)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs char-sets bounds)
          (scm2rs char-sets sets) (scm2rs sequences arguments))

  (define-char-sets
    (char-set:empty)
    (char-set:full (0 #x10FFFF))
    (char-set:ascii (0 #x7F)))

  (define (character->range who character)
    (let ((code (char->integer (check-character who character))))
      (cons code (fx+ code 1))))

  ;; Consecutive characters make one range, which leaves little to sort after filtering a set.
  (define (with-characters who set characters)
    (define (add ranges character)
      (let ((range (character->range who character)))
        (cond ((null? ranges) (list range))
              ((eq? (cdr range) (caar ranges)) (cons (cons (car range) (cdar ranges)) (cdr ranges)))
              ((eq? (car range) (cdar ranges)) (cons (cons (caar ranges) (cdr range)) (cdr ranges)))
              (else (cons range ranges)))))
    (%length who characters)
    (with-parts who set (fold-left add '() characters)))

  (define (with-string who set text)
    (unless (string? text) (%expected who "a string" text))
    (with-characters who set (string->list text)))

  ;; Folds in ascending order, until `finished?` is true of the state.
  (define (fold-until finished? who combine state set)
    (let next-range ((ranges (bounds->ranges (bounds-of who set))) (state state))
      (if (null? ranges)
          state
          (let loop ((code (caar ranges)) (state state))
            (cond ((finished? state) state)
                  ((eq? code (cdar ranges)) (next-range (cdr ranges) state))
                  (else (loop (fx+ code 1) (combine (integer->char code) state))))))))

  (define (fold-characters who combine state set)
    (fold-until (lambda (state) #f) who combine state set))

  (define (combine-sets who operation bounds sets)
    (bounds->char-set
     (fold-left (lambda (bounds set) (operation bounds (bounds-of who set))) bounds sets)))

  ;; Whether the bounds of each set are `related?` to those of the next.
  (define (adjacent-sets? who related? sets)
    (let loop ((rest (map (lambda (set) (bounds-of who set)) sets)))
      (or (null? rest)
          (null? (cdr rest))
          (and (related? (car rest) (cadr rest)) (loop (cdr rest))))))

  (define-procedures who
    ((char-set-copy set) (with-parts who set '()))
    ((string->char-set text (base char-set:empty)) (with-string who base text))
    ((char-set-contains? set character)
     (bounds-contain? (bounds-of who set) (char->integer (check-character who character))))
    ((char-set-size set) (bounds-size (bounds-of who set)))
    ((char-set->list set) (reverse (fold-characters who cons '() set)))
    ((char-set-union . sets) (combine-sets who bounds-union no-bounds sets))
    ((char-set-intersection . sets) (combine-sets who bounds-intersection full-bounds sets))
    ((char-set-fold combine state set)
     (check-procedure who combine)
     (fold-characters who combine state set))
    ((char-set-for-each action set)
     (check-procedure who action)
     (fold-characters who (lambda (character nothing) (action character) nothing) (if #f #f) set))
    ((char-set-any test set)
     (check-procedure who test)
     (fold-until values who (lambda (character result) (test character)) #f set))
    ((char-set-every test set)
     (check-procedure who test)
     (fold-until not who (lambda (character result) (test character)) #t set))))
