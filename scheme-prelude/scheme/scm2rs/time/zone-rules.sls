;;; POSIX time-zone rules, such as "CET-1CEST,M3.5.0,M10.5.0/3".
;;;
;;; A zone is a procedure from a UTC second to the offset then, in seconds east of Greenwich.
(library (scm2rs time zone-rules)
  (export rule->zone)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs time calendar) (scm2rs time scanner))

  ;; Every reader returns #f if the text is malformed.
  (define (read-name! scanner)
    (if (accept! scanner #\<)
        (begin (skip-while! scanner (lambda (character) (not (char=? character #\>))))
               (accept! scanner #\>))
        (>= (skip-while! scanner char-alphabetic?) 3)))

  (define (read-after! scanner mark) (and (accept! scanner mark) (read-number! scanner 3)))

  (define (read-duration! scanner)
    (let* ((sign (if (accept! scanner #\-) -1 (begin (accept! scanner #\+) 1)))
           (hours (read-number! scanner 3))
           (minutes (or (read-after! scanner #\:) 0))
           (seconds (or (read-after! scanner #\:) 0)))
      (and hours (* sign (+ (* hours 3600) (* minutes 60) seconds)))))

  ;; The fifth week means the last.
  (define (weekday-in-month year month week weekday)
    (let* ((first (civil->days year month 1))
           (offset (+ (mod (- weekday (week-day first)) 7) (* (- week 1) 7))))
      (+ first (if (< offset (days-in-month year month)) offset (- offset 7)))))

  ;; Returns a procedure from a year to a day.
  (define (read-day! scanner)
    (cond ((read-after! scanner #\M)
           => (lambda (month)
                (let* ((week (read-after! scanner #\.))
                       (weekday (read-after! scanner #\.)))
                  (and week weekday (lambda (year) (weekday-in-month year month week weekday))))))
          ((read-after! scanner #\J)
           => (lambda (day)
                (lambda (year)
                  (civil->days year 1 (if (and (> day 59) (leap-year? year)) (+ day 1) day)))))
          ((read-number! scanner 3)
           => (lambda (day) (lambda (year) (civil->days year 1 (+ day 1)))))
          (else #f)))

  ;; Returns a procedure from a year to the UTC second at which `offset` stops applying.
  (define (read-change! scanner offset)
    (let* ((day-in (and (accept! scanner #\,) (read-day! scanner)))
           (time (if (accept! scanner #\/) (read-duration! scanner) 7200)))
      (and day-in time (lambda (year) (+ (* (day-in year) seconds-per-day) time (- offset))))))

  ;; A rule that names no dates gets those of the United States, as in C libraries.
  (define (read-summer! scanner standard)
    (let* ((summer (cond ((read-duration! scanner) => -) (else (+ standard 3600))))
           (dates (if (peek scanner) scanner (make-scanner ",M3.2.0,M11.1.0")))
           (start-in (read-change! dates standard))
           (end-in (read-change! dates summer)))
      (define (summer? second)
        (let*-values (((year month day) (days->civil (div (+ second standard) seconds-per-day)))
                      ((start end) (values (start-in year) (end-in year))))
          (if (< start end)
              (and (>= second start) (< second end))
              (or (>= second start) (< second end)))))
      (and start-in end-in (lambda (second) (if (summer? second) summer standard)))))

  (define (rule->zone text)
    (let* ((scanner (make-scanner text))
           (west (and (read-name! scanner) (read-duration! scanner))))
      (and west
           (if (read-name! scanner)
               (read-summer! scanner (- west))
               (lambda (second) (- west)))))))
