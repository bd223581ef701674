;;; Writing and reading dates by templates. The locale is American English.
(library (scm2rs time text)
  (export date->string string->date)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs arguments)
          (scm2rs sequences arguments) (scm2rs format decimals)
          (scm2rs time times) (scm2rs time dates) (scm2rs time scanner))

  (define day-names '("Sunday" "Monday" "Tuesday" "Wednesday" "Thursday" "Friday" "Saturday"))

  (define month-names
    '("January" "February" "March" "April" "May" "June" "July" "August" "September" "October"
      "November" "December"))

  (define (abbreviate name) (substring name 0 3))

  (define shorthands
    '((#\c . "~a ~b ~d ~T~z ~Y") (#\D . "~m/~d/~y") (#\h . "~b") (#\n . "\n") (#\r . "~I:~M:~S ~p")
      (#\t . "\t") (#\T . "~H:~M:~S") (#\x . "~D") (#\X . "~T") (#\1 . "~Y-~m-~d") (#\2 . "~T~z")
      (#\3 . "~T") (#\4 . "~1T~2") (#\5 . "~1T~3")))

  ;; A list of literal characters, and of conversions as one-element lists.
  (define (parse-template who template)
    (let parse ((rest (string->list (check-string who template))))
      (cond ((null? rest) '())
            ((not (char=? (car rest) #\~)) (cons (car rest) (parse (cdr rest))))
            ((null? (cdr rest)) (%fail who "the template ends in a tilde" template))
            ((char=? (cadr rest) #\~) (cons #\~ (parse (cddr rest))))
            ((assv (cadr rest) shorthands)
             => (lambda (entry) (parse (append (string->list (cdr entry)) (cddr rest)))))
            (else (cons (list (cadr rest)) (parse (cddr rest)))))))

  (define (unknown-conversion who code) (%fail who "unknown conversion" (string #\~ code)))

  ;;; Writing

  (define (zeroed number width) (pad-left (number->string number) width #\0))
  (define (blanked number) (pad-left (number->string number) 2 #\space))

  (define (offset-text offset)
    (let ((minutes (div (abs offset) 60)))
      (string-append (sign-text offset #t)
                     (zeroed (div minutes 60) 2) (zeroed (mod minutes 60) 2))))

  (define (conversion-text code date)
    (define (twelve-hour) (+ (mod (- (date-hour date) 1) 12) 1))
    (define (zone zero-name)
      (if (zero? (date-zone-offset date)) zero-name (offset-text (date-zone-offset date))))
    (case code
      ((#\a) (abbreviate (conversion-text #\A date)))
      ((#\A) (list-ref day-names (date-week-day date)))
      ((#\b) (abbreviate (conversion-text #\B date)))
      ((#\B) (list-ref month-names (- (date-month date) 1)))
      ((#\d) (zeroed (date-day date) 2))
      ((#\e) (blanked (date-day date)))
      ((#\f) (let ((seconds (+ (date-second date) (/ (date-nanosecond date) billion))))
               (decimal-text seconds (places-needed seconds))))
      ((#\H) (zeroed (date-hour date) 2))
      ((#\I) (zeroed (twelve-hour) 2))
      ((#\j) (zeroed (date-year-day date) 3))
      ((#\k) (blanked (date-hour date)))
      ((#\l) (blanked (twelve-hour)))
      ((#\m) (zeroed (date-month date) 2))
      ((#\M) (zeroed (date-minute date) 2))
      ((#\N) (zeroed (date-nanosecond date) 9))
      ((#\p) (if (< (date-hour date) 12) "AM" "PM"))
      ((#\s) (number->string (time-second (date->time date time-utc))))
      ((#\S) (zeroed (date-second date) 2))
      ((#\U) (zeroed (date-week-number date 0) 2))
      ((#\V) (zeroed (iso-week-number date) 2))
      ((#\w) (number->string (date-week-day date)))
      ((#\W) (zeroed (date-week-number date 1) 2))
      ((#\y) (zeroed (mod (abs (date-year date)) 100) 2))
      ((#\Y) (string-append (sign-text (date-year date) #f) (zeroed (abs (date-year date)) 4)))
      ((#\z) (zone "Z"))
      ((#\Z) (zone "UTC"))
      (else (unknown-conversion 'date->string code))))

  ;;; Reading. Each reader returns #f if the input does not match.

  (define (skip-to! scanner wanted?) (skip-while! scanner (lambda (next) (not (wanted? next)))))

  ;; The position of the name, counting from 1.
  (define (read-name! scanner names)
    (skip-to! scanner char-alphabetic?)
    (let search ((names names) (position 1))
      (cond ((null? names) #f)
            ((accept-word! scanner (car names)) position)
            (else (search (cdr names) (+ position 1))))))

  (define (read-digits! scanner limit)
    (skip-to! scanner digit?)
    (read-number! scanner limit))

  (define (read-blanked! scanner)
    (read-number! scanner (if (accept! scanner #\space) 1 2)))

  (define (read-fraction! scanner)
    (let* ((start (scanner-index scanner))
           (digits (read-number! scanner 9)))
      (and digits (* digits (expt 10 (- 9 (- (scanner-index scanner) start)))))))

  (define (read-offset! scanner)
    (if (accept-word! scanner "Z")
        0
        (let* ((sign (cond ((accept! scanner #\+) 1) ((accept! scanner #\-) -1) (else #f)))
               (hours (read-number! scanner 2))
               (minutes (if (accept! scanner #\:)
                            (read-number! scanner 2)
                            (or (read-number! scanner 2) 0))))
          (and sign hours minutes (< minutes 60) (* sign (+ (* hours 3600) (* minutes 60)))))))

  (define (nearest-year last-digits)
    (let ((earliest (- (date-year (time->date 'string->date (current-time) 0)) 49)))
      (+ earliest (mod (- last-digits earliest) 100))))

  ;; Returns a pair of a field's name and its value. A year has four digits if a conversion follows
  ;; it at once, and a sign only at the start of the input, where a hyphen separates nothing.
  (define (read-field! scanner code crowded?)
    (define (field name value) (and value (cons name value)))
    (case code
      ((#\a) (field 'week-day (read-name! scanner (map abbreviate day-names))))
      ((#\A) (field 'week-day (read-name! scanner day-names)))
      ((#\b) (field 'month (read-name! scanner (map abbreviate month-names))))
      ((#\B) (field 'month (read-name! scanner month-names)))
      ((#\d) (field 'day (read-digits! scanner 2)))
      ((#\e) (field 'day (read-blanked! scanner)))
      ((#\H) (field 'hour (read-digits! scanner 2)))
      ((#\k) (field 'hour (read-blanked! scanner)))
      ((#\m) (field 'month (read-digits! scanner 2)))
      ((#\M) (field 'minute (read-digits! scanner 2)))
      ((#\N) (field 'nanosecond (read-fraction! scanner)))
      ((#\S) (field 'second (read-digits! scanner 2)))
      ((#\y) (field 'year (cond ((read-number! scanner 2) => nearest-year) (else #f))))
      ((#\Y) (let* ((sign (if (and (zero? (scanner-index scanner)) (accept! scanner #\-)) -1 1))
                    (year (read-digits! scanner (if crowded? 4 +inf.0))))
               (field 'year (and year (* sign year)))))
      ((#\z) (field 'offset (read-offset! scanner)))
      (else (unknown-conversion 'string->date code))))

  (define (read-fields input template)
    (define scanner (make-scanner input))
    (define (mismatch)
      (%fail 'string->date
             (string-append "the input does not match the template at index "
                            (number->string (scanner-index scanner)))
             input template))
    (let match ((items (parse-template 'string->date template)) (found '()))
      (cond ((null? items) found)
            ((char? (car items))
             (if (accept! scanner (car items)) (match (cdr items) found) (mismatch)))
            ((read-field! scanner (caar items) (and (pair? (cdr items)) (pair? (cadr items))))
             => (lambda (field) (match (cdr items) (cons field found))))
            (else (mismatch)))))

  (define-procedures who
    ((date->string date (template "~c"))
     (check-date who date)
     (apply string-append
            (map (lambda (item) (if (char? item) (string item) (conversion-text (car item) date)))
                 (parse-template who template))))

    ((string->date input template)
     (let* ((found (read-fields (check-string who input) template))
            (field (lambda (name default) (cond ((assq name found) => cdr) (else default)))))
       (unless (and (assq 'year found) (assq 'month found) (assq 'day found))
         (%fail who "the template must read a year, a month and a day" template))
       (checked-date who (field 'nanosecond 0) (field 'second 0) (field 'minute 0) (field 'hour 0)
                     (field 'day #f) (field 'month #f) (field 'year #f) (field 'offset #f))))))
