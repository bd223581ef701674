;;; A position in a string, for reading dates and time-zone rules.
(library (scm2rs time scanner)
  (export make-scanner scanner-index peek accept! accept-word! skip-while! read-number! digit?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records))

  (define-record-type scanner
    (fields text (mutable index))
    (protocol (lambda (new) (lambda (text) (new text 0)))))

  (define (digit? character) (char<=? #\0 character #\9))

  ;; #f at the end.
  (define (peek scanner)
    (and (< (scanner-index scanner) (string-length (scanner-text scanner)))
         (string-ref (scanner-text scanner) (scanner-index scanner))))

  (define (advance! scanner count)
    (scanner-index-set! scanner (+ (scanner-index scanner) count))
    #t)

  (define (accept! scanner character)
    (and (eqv? (peek scanner) character) (advance! scanner 1)))

  ;; Ignores case.
  (define (accept-word! scanner word)
    (let ((end (+ (scanner-index scanner) (string-length word))))
      (and (<= end (string-length (scanner-text scanner)))
           (string-ci=? (substring (scanner-text scanner) (scanner-index scanner) end) word)
           (advance! scanner (string-length word)))))

  ;; Returns how many characters were skipped.
  (define (skip-while! scanner skip?)
    (do ((count 0 (+ count 1)))
        ((not (and (peek scanner) (skip? (peek scanner)))) count)
      (advance! scanner 1)))

  ;; Reads at most `limit` digits; #f if there is none.
  (define (read-number! scanner limit)
    (let* ((start (scanner-index scanner))
           (count (skip-while! scanner (lambda (character)
                                         (and (digit? character)
                                              (< (scanner-index scanner) (+ start limit)))))))
      (string->number (substring (scanner-text scanner) start (+ start count))))))
