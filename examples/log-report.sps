;;; Summarises a web server's access log, which it reads in Common Log Format from standard input.
;;;
;;;   scm2rs run examples/log-report.sps < tests/cases/examples/log-report.in
(import (except (scheme base) string-map string-for-each)
        (srfi 1) (srfi 2) (srfi 13) (srfi 14) (srfi 19) (srfi 26) (srfi 48) (srfi 69) (srfi 132))

(define-record-type request
  (make-request client time path status size)
  request?
  (client request-client)
  (time request-time)
  (path request-path)
  (status request-status)
  (size request-size))

;;; Reading

(define word-characters (char-set-difference char-set:graphic (string->char-set "[]\"")))

(define (parse-time text)
  (guard (trouble ((error-object? trouble) #f))
    (date->time-utc (string->date text "~d/~b/~Y:~H:~M:~S ~z"))))

(define (parse-count text)
  (and (string-every char-set:digit text) (string->number text)))

;; client identity user [time zone] "method target protocol" status size
(define (parse-request line)
  (and-let* ((words (string-tokenize line word-characters))
             ((>= (length words) 10))
             (time (parse-time (string-join (list (fourth words) (fifth words)))))
             (target (seventh words))
             (status (parse-count (ninth words)))
             (size (if (string=? (tenth words) "-") 0 (parse-count (tenth words)))))
    (make-request (first words) time
                  (string-take target (or (string-index target #\?) (string-length target)))
                  status size)))

(define (read-requests)
  (let next ((number 1) (requests '()))
    (let ((line (read-line)))
      (cond ((eof-object? line) (reverse requests))
            ((parse-request line) => (lambda (request) (next (+ number 1) (cons request requests))))
            (else (format (current-error-port) "skipping line ~a: ~s~%" number line)
                  (next (+ number 1) requests))))))

;;; Reporting

;; Pairs of a label and the requests that have it, in the order of the labels.
(define (group-by label-of requests)
  (let ((groups (make-hash-table string=?)))
    (for-each (lambda (request)
                (hash-table-update!/default groups (label-of request) (cut cons request <>) '()))
              requests)
    (list-sort (lambda (left right) (string<? (car left) (car right))) (hash-table->alist groups))))

(define (busiest limit groups)
  (take (list-sort (lambda (left right) (> (length left) (length right))) groups)
        (min limit (length groups))))

(define (total-kibibytes requests) (/ (fold + 0 (map request-size requests)) 1024))

(define (print-table title groups total)
  (format #t "~%~a~8F~8F~10F~%" (string-pad-right title 28) "requests" "share" "KiB")
  (for-each (lambda (group)
              (let ((count (length (cdr group))))
                (format #t "~a~8F~7,1F%~10,1F~%" (string-pad-right (car group) 28)
                        count (/ (* count 100) total) (total-kibibytes (cdr group)))))
            groups))

(define (utc-text time template) (date->string (time-utc->date time 0) template))

(define (day-label request) (utc-text (request-time request) "~1 ~a"))
(define (status-label request) (format "~axx" (quotient (request-status request) 100)))

(define (print-report requests)
  (let ((total (length requests))
        (times (list-sort time<? (map request-time requests))))
    (format #t "~a requests from ~a clients, ~a to ~a~%"
            total (length (group-by request-client requests))
            (utc-text (first times) "~4") (utc-text (last times) "~4"))
    (format #t "median response: ~1,1F bytes~%"
            (vector-find-median < (list->vector (map request-size requests)) 0))
    (print-table "day (UTC)" (group-by day-label requests) total)
    (print-table "status" (group-by status-label requests) total)
    (print-table "busiest paths" (busiest 5 (group-by request-path requests)) total)))

(let ((requests (read-requests)))
  (if (null? requests)
      (format #t "no requests~%")
      (print-report requests)))
