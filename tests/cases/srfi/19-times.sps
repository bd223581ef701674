;; SRFI 19: times and dates, in a zone that is given as a rule.
;; test: environment TZ=AAA-1BBB,M3.5.0,M10.5.0/3
(import (rnrs) (srfi :19 time) (check))

(define (parts time) (list (time-type time) (time-second time) (time-nanosecond time)))
(define (utc second) (make-time time-utc 0 second))
(define (iso date) (date->string date "~4"))
(define (day year month day) (make-date 0 0 0 0 day month year 0))

;;; Times

(check (parts (make-time time-tai 5 7)) '(time-tai 7 5))
(check (parts (make-time time-duration -1 0)) '(time-duration -1 999999999))
(check (map time? (list (utc 0) (day 2000 1 1) 0)) '(#t #f #f))
(let* ((time (utc 1)) (copy (copy-time time)))
  (set-time-type! time time-thread)
  (set-time-second! time 8)
  (set-time-nanosecond! time 9)
  (check (map parts (list time copy)) '((time-thread 8 9) (time-utc 1 0))))
(check (map (lambda (compare)
              (map (lambda (nanosecond) (compare (make-time time-utc nanosecond 3)
                                                 (make-time time-utc 1 3)))
                   '(0 1 2)))
            (list time<? time<=? time=? time>=? time>?))
       '((#t #f #f) (#t #t #f) (#f #t #f) (#f #t #t) (#f #f #t)))

(define short (make-time time-duration 750000000 1))
(check (parts (time-difference (utc 10) (make-time time-utc 250000000 8))) (parts short))
(check (parts (time-difference! (utc 1) (utc 3))) '(time-duration -2 0))
(check (parts (add-duration short short)) '(time-duration 3 500000000))
(check (parts (add-duration! (utc 1) short)) '(time-utc 2 750000000))
(check (parts (subtract-duration (utc 2) short)) '(time-utc 0 250000000))
(check (parts (subtract-duration! (utc 0) short)) '(time-utc -2 250000000))
(check-blames (time<? (utc 0) short) 'time<?)
(check-blames (add-duration (utc 0) (utc 0)) 'add-duration)
(check-blames (make-time 'sundial 0 0) 'make-time)
(check-blames (time-second 5) 'time-second)

;;; Clocks

(for-each (lambda (type)
            (let* ((earlier (current-time type)) (later (current-time type)))
              (check (list (time-type later) (time<=? earlier later) (> (time-resolution type) 0))
                     (list type #t #t))))
          (list time-monotonic time-process time-thread))
(check (map time-type (list (current-time) (current-time time-tai))) '(time-utc time-tai))
(check (date-zone-offset (current-date -3600)) -3600)
(check (> (date-year (current-date)) 2020) #t)
(check (round (* 2 (- (current-julian-day) (current-modified-julian-day)))) 4800001)
(check-blames (current-time time-duration) 'current-time)

;;; Dates

(define moment (make-date 250000000 7 5 15 3 2 2024 19800))
(check (map (lambda (field) (field moment))
            (list date? date-nanosecond date-second date-minute date-hour date-day date-month
                  date-year date-zone-offset date-year-day date-week-day))
       '(#t 250000000 7 5 15 3 2 2024 19800 34 6))
(check (map date-year-day (list (day 2000 12 31) (day 1900 12 31))) '(366 365))
(check (map (lambda (number) (date-week-number (day 2022 1 number) 1)) '(2 3 9 10)) '(0 1 1 2))
(check-blames (day 2023 2 29) 'make-date)
(check-blames (make-date 0 0 0 24 1 1 2000 0) 'make-date)
(check-blames (date-year 2000) 'date-year)

;; Walks across a leap day that exists, one that does not, and the start of the era.
(check (for-all (lambda (start)
                  (do ((number start (+ number 1))
                       (same? #t (and same? (= number (date->modified-julian-day
                                                       (modified-julian-day->date number 0))))))
                      ((= number (+ start 70)) same?)))
                (map date->modified-julian-day
                     (list (day 1999 12 30) (day 2099 12 30) (day -1 12 30))))
       #t)

;;; Conversions

(define noon (make-date 0 0 0 12 1 1 2000 0))
(define noon-utc '(time-utc 946728000 0))
(define noon-tai '(time-tai 946728032 0))
(define noon-monotonic '(time-monotonic 946728032 0))
(define (times) (list (date->time-utc noon) (date->time-tai noon) (date->time-monotonic noon)))
(define (each . converters) (map (lambda (convert time) (convert time)) converters (times)))

(check (map parts (times)) (list noon-utc noon-tai noon-monotonic))
(check (list (date->julian-day noon) (date->modified-julian-day noon)) '(2451545 103089/2))
(check (each time-utc->julian-day time-tai->julian-day time-monotonic->julian-day)
       '(2451545 2451545 2451545))
(check (each time-utc->modified-julian-day time-tai->modified-julian-day
             time-monotonic->modified-julian-day)
       '(103089/2 103089/2 103089/2))
(check (map (lambda (convert) (parts (convert 2451545)))
            (list julian-day->time-utc julian-day->time-tai julian-day->time-monotonic))
       (map parts (times)))
(check (map (lambda (convert) (parts (convert 51544.5)))
            (list modified-julian-day->time-utc modified-julian-day->time-tai
                  modified-julian-day->time-monotonic))
       (map parts (times)))
(check (map iso (each time-utc->date time-tai->date time-monotonic->date))
       '("2000-01-01T13:00:00+0100" "2000-01-01T13:00:00+0100" "2000-01-01T13:00:00+0100"))
(check (map parts (append (each time-utc->time-tai time-tai->time-monotonic
                                time-monotonic->time-utc)
                          (each time-utc->time-tai! time-tai->time-monotonic!
                                time-monotonic->time-utc!)))
       (list noon-tai noon-monotonic noon-utc noon-tai noon-monotonic noon-utc))
(check (map parts (append (each time-utc->time-monotonic time-tai->time-utc
                                time-monotonic->time-tai)
                          (each time-utc->time-monotonic! time-tai->time-utc!
                                time-monotonic->time-tai!)))
       (list noon-monotonic noon-utc noon-tai noon-monotonic noon-utc noon-tai))
(check (iso (julian-day->date 0 0)) "-4714-11-24T12:00:00Z")
(check (iso (modified-julian-day->date 0 -3600)) "1858-11-16T23:00:00-0100")
(check-blames (time-tai->date (utc 0)) 'time-tai->date)
(check-blames (julian-day->date +nan.0) 'julian-day->date)

(let ((leap (time-second (date->time-tai (make-date 0 60 59 23 31 12 2016 0)))))
  (check leap 1483228836)
  (check (map (lambda (step) (iso (time-tai->date (make-time time-tai 0 (+ leap step)) 0)))
              '(-1 0 1))
         '("2016-12-31T23:59:59Z" "2016-12-31T23:59:60Z" "2017-01-01T00:00:00Z")))

(check (map (lambda (second) (iso (time-utc->date (utc second))))
            '(1711846799 1711846800 1729990799 1729990800))
       '("2024-03-31T01:59:59+0100" "2024-03-31T03:00:00+0200"
         "2024-10-27T02:59:59+0200" "2024-10-27T02:00:00+0100"))

;;; Text

(check (date->string moment) "Sat Feb 03 15:05:07+0530 2024")
(check (date->string moment "~A ~B ~h ~e|~D|~x|~j|~w|~y")
       "Saturday February Feb  3|02/03/24|02/03/24|034|6|24")
(check (date->string moment "~k|~l|~I|~r|~X|~f|~N") "15| 3|03|03:05:07 PM|15:05:07|7.25|250000000")
(check (date->string moment "~1 ~2 ~3 ~5") "2024-02-03 15:05:07+0530 15:05:07 2024-02-03T15:05:07")
(check (date->string noon "~s~t~~~n~I~p ~Z") "946728000\t~\n12PM UTC")
(check (map (lambda (date) (date->string date "~U ~W ~V"))
            (list (day 2021 1 3) (day 2024 12 30) (day 2023 1 1)))
       '("01 00 53" "52 53 01" "01 00 52"))
(check-blames (date->string moment "~q") 'date->string)
(check-blames (date->string moment "~") 'date->string)

(check (iso (string->date "2024-02-03 15:05:07 -0330" "~Y-~m-~d ~H:~M:~S ~z"))
       "2024-02-03T15:05:07-0330")
(check (iso (string->date "20240703" "~Y~m~d")) "2024-07-03T00:00:00+0200")
(check (iso (string->date "Friday, 9 march 1990~" "~A, ~d ~B ~Y~~")) "1990-03-09T00:00:00+0100")
(check (iso (string->date "Tue Dec  5 23  8Z" "~a ~h ~e ~y ~k~z")) "2023-12-05T08:00:00Z")
(check (iso (string->date "2024-10-27 02:30" "~1 ~H:~M")) "2024-10-27T02:30:00+0200")
(check (date->string (string->date "2024-02-03T15:05:07.25+05:30" "~5.~N~z") "~4 ~N")
       (date->string moment "~4 ~N"))
(check-blames (string->date "2024/02/03" "~Y-~m-~d") 'string->date)
(check-blames (string->date "2024-13-03" "~Y-~m-~d") 'string->date)
(check-blames (string->date "2024-02" "~Y-~m-~d") 'string->date)
(check-blames (string->date "10:30" "~H:~M") 'string->date)
(check-report)
