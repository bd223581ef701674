;; Closures as continuations, and lazy streams: a backtracking regular-expression matcher.
(import (rnrs) (rnrs r5rs) (workload))

;; A matcher takes the text, a position and what to do with the position after the match.
(define (matcher pattern)
  (define (one test)
    (lambda (text at then)
      (and (< at (string-length text)) (test (string-ref text at)) (then (+ at 1)))))
  (define (both a b) (lambda (text at then) (a text at (lambda (at) (b text at then)))))
  (define (either a b) (lambda (text at then) (or (a text at then) (b text at then))))
  (define (combine join patterns)
    (fold-left join (matcher (car patterns)) (map matcher (cdr patterns))))
  (cond ((char? pattern) (one (lambda (c) (char=? c pattern))))
        ((string? pattern) (combine both (string->list pattern)))
        ((eq? pattern 'letter) (one char-alphabetic?))
        ((eq? pattern 'digit) (one (lambda (c) (char<=? #\0 c #\9))))
        (else
         (case (car pattern)
           ((seq) (combine both (cdr pattern)))
           ((or) (combine either (cdr pattern)))
           ((+) (matcher `(seq ,@(cdr pattern) (* ,@(cdr pattern)))))
           ((*) (let ((item (combine both (cdr pattern))))
                  (lambda (text at then)
                    (let again ((at at))
                      (or (item text at again) (then at))))))))))

;; A stream of the matches in `text`.
(define (matches match text at)
  (delay (let search ((at at))
           (cond ((>= at (string-length text)) '())
                 ((match text at values)
                  => (lambda (end) (cons (substring text at end) (matches match text end))))
                 (else (search (+ at 1)))))))

(define (stream-fold combine result stream)
  (let ((cell (force stream)))
    (if (null? cell) result (stream-fold combine (combine result (car cell)) (cdr cell)))))

(define patterns
  '((seq (+ (or letter digit #\.)) #\@ (+ (+ letter) #\.) (or "org" "test"))
    (seq (+ digit) #\- digit digit #\- digit digit)
    (seq (or "warn" "err") (* letter) #\:)))

(define text
  (let ((pieces '#("write to " "first.last@mail.example.org " "nobody@nowhere " "on 1999-12-31 "
                   "warning: " "errors happen " "12-345 " "and afterwards ")))
    (do ((i 0 (+ i 1)) (chosen '() (cons (vector-ref pieces (random 8)) chosen)))
        ((= i 2000) (apply string-append chosen)))))

(define (survey checksum pattern)
  (stream-fold (lambda (checksum found) (mix checksum (string-length found)))
               checksum
               (matches (matcher pattern) text 0)))

(let ((rounds (scaled 120)))
  (do ((round 0 (+ round 1)) (checksum 0 (fold-left survey checksum patterns)))
      ((= round rounds) (report "matches" checksum))))
