;;; Building, classifying, cutting and joining lists.
(library (scm2rs lists structure)
  (export xcons list-tabulate iota circular-list proper-list? circular-list? dotted-list?
          null-list? not-pair? length+ first second third fourth fifth sixth seventh eighth ninth
          tenth car+cdr take take! drop take-right drop-right drop-right! split-at split-at! last
          last-pair append! concatenate concatenate! reverse! append-reverse append-reverse!
          check-count tail-after copy-front cut-front! join close-ring! reverse-onto)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal) (scm2rs arguments)
          (scm2rs lists variants))

  (define (check-count who count)
    (check-natural who count)
    (when (> count #xFFFFFFFF)
      (%fail who "the count is too large for a list" count)))

  (define (xcons tail head) (cons head tail))

  (define (list-tabulate count element)
    (check-count 'list-tabulate count)
    (%check-room 'list-tabulate count)
    (check-procedure 'list-tabulate element)
    (do ((index 0 (fx+ index 1))
         (reversed '() (cons (element index) reversed)))
        ((eq? index count) (reverse reversed))))

  (define iota
    (case-lambda
      ((count) (iota count 0 1))
      ((count start) (iota count start 1))
      ((count start step)
       (check-count 'iota count)
       (%check-room 'iota count)
       (unless (number? start) (%expected 'iota "a number" start))
       (unless (number? step) (%expected 'iota "a number" step))
       ;; Multiplying keeps rounding errors from adding up.
       (do ((index (fx- count 1) (fx- index 1))
            (numbers '() (cons (if (eq? index 0) start (+ start (* index step))) numbers)))
           ((fx<? index 0) numbers)))))

  (define (close-ring! who items)
    (join-two! who items items))

  (define (circular-list . items)
    (close-ring! 'circular-list items))

  ;; The number of pairs in a proper or dotted list, or #f for a circular one.
  (define (pair-count object)
    (let loop ((fast object) (slow object) (count 0))
      (cond ((not (pair? fast)) count)
            ((not (pair? (cdr fast))) (fx+ count 1))
            ((eq? (cddr fast) (cdr slow)) #f)
            (else (loop (cddr fast) (cdr slow) (fx+ count 2))))))

  (define (finite-count who items)
    (or (pair-count items) (%expected who "a list that is not circular" items)))

  (define (proper-list? object) (list? object))
  (define (circular-list? object) (not (pair-count object)))
  (define (dotted-list? object) (not (or (list? object) (circular-list? object))))
  (define (not-pair? object) (not (pair? object)))

  (define (null-list? items)
    (cond ((pair? items) #f)
          ((null? items) #t)
          (else (%expected 'null-list? "a list" items))))

  (define (length+ items)
    (and (pair-count items) (%length 'length+ items)))

  (define (too-short who items count)
    (%fail who "the list has too few elements" items count))

  (define (element who items index)
    (let loop ((rest items) (remaining index))
      (cond ((not (pair? rest)) (too-short who items (fx+ index 1)))
            ((eq? remaining 0) (car rest))
            (else (loop (cdr rest) (fx- remaining 1))))))

  (define-syntax define-selectors
    (syntax-rules ()
      ((_ (name index) ...) (begin (define (name items) (element 'name items index)) ...))))

  (define-selectors (first 0) (second 1) (third 2) (fourth 3) (fifth 4)
    (sixth 5) (seventh 6) (eighth 7) (ninth 8) (tenth 9))

  (define (car+cdr pair)
    (if (pair? pair) (values (car pair) (cdr pair)) (%expected 'car+cdr "a pair" pair)))

  (define (tail-after who items count)
    (check-count who count)
    (let loop ((rest items) (remaining count))
      (cond ((eq? remaining 0) rest)
            ((pair? rest) (loop (cdr rest) (fx- remaining 1)))
            (else (too-short who items count)))))

  (define (copy-front who items count)
    (check-count who count)
    (let ((header (list #f)))
      (let loop ((rest items) (remaining count) (end header))
        (cond ((eq? remaining 0) (cdr header))
              ((pair? rest)
               (set-cdr! end (list (car rest)))
               (loop (cdr rest) (fx- remaining 1) (cdr end)))
              (else (too-short who items count))))))

  (define (cut-front! who items count)
    (tail-after who items count)
    (cond ((eq? count 0) '())
          (else (set-cdr! (list-tail items (fx- count 1)) '())
                items)))

  (define-variants (take) (copy-front items count))
  (define-variants (take!) (cut-front! items count))
  (define-variants (drop) (tail-after items count))

  (define (split-at items count)
    (values (copy-front 'split-at items count) (list-tail items count)))

  (define (split-at! items count)
    (let ((back (tail-after 'split-at! items count)))
      (values (cut-front! 'split-at! items count) back)))

  ;; How many pairs come before the last `count`.
  (define (count-before who items count)
    (check-count who count)
    (let ((before (fx- (finite-count who items) count)))
      (if (fx<? before 0) (too-short who items count) before)))

  (define (take-right items count)
    (list-tail items (count-before 'take-right items count)))

  (define (drop-right items count)
    (copy-front 'drop-right items (count-before 'drop-right items count)))

  (define (drop-right! items count)
    (cut-front! 'drop-right! items (count-before 'drop-right! items count)))

  (define (final-pair who items)
    (unless (pair? items) (%expected who "a non-empty list" items))
    (list-tail items (count-before who items 1)))

  (define-variants (last-pair) (final-pair items))
  (define (last items) (car (final-pair 'last items)))

  (define (join-two who front back)
    (%length who front)
    (append front back))

  (define (join-two! who front back)
    (let ((count (%length who front)))
      (cond ((eq? count 0) back)
            (else (set-cdr! (list-tail front (fx- count 1)) back)
                  front))))

  ;; Works from the right, so that each list is walked once. The last may be any object.
  (define (join-with link who lists)
    (if (eq? (%length who lists) 0)
        '()
        (let ((reversed (reverse lists)))
          (do ((fronts (cdr reversed) (cdr fronts))
               (joined (car reversed) (link who (car fronts) joined)))
              ((null? fronts) joined)))))

  (define (join who lists) (join-with join-two who lists))
  (define (join! who lists) (join-with join-two! who lists))

  (define-variants (concatenate) (join lists))
  (define-variants (concatenate!) (join! lists))
  (define-variants (append!) (join! . lists))

  (define (reverse-onto who items tail)
    (walk who (rest items) (next (reversed tail))
      (next (cons (car rest) reversed))
      reversed))

  (define (reverse-onto! who items tail)
    (%length who items)
    (let loop ((rest items) (reversed tail))
      (if (null? rest)
          reversed
          (let ((following (cdr rest)))
            (set-cdr! rest reversed)
            (loop following rest)))))

  (define-variants (append-reverse) (reverse-onto items tail))
  (define-variants (append-reverse!) (reverse-onto! items tail))
  (define (reverse! items) (reverse-onto! 'reverse! items '())))
