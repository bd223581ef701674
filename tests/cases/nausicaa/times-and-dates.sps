;; Nausicaa's times and dates are those of SRFI 19. The local zone here is a file that the test
;; writes: two hours east until 1000, three until 2000, and then a southern rule.
;; test: environment TZ=:zone
;; test: environment TZDIR=.
(import (rnrs) (times-and-dates) (srfi :19) (check))

(define (put-integers port size . integers)
  (put-bytevector port (sint-list->bytevector integers (endianness big) size)))

(define (put-header port changes kinds)
  (put-bytevector port (string->utf8 "TZif2"))
  (put-bytevector port (make-bytevector 15 0))
  (put-integers port 4 0 0 0 changes kinds 0))

(call-with-port (open-file-output-port "zone")
  (lambda (port)
    (put-header port 0 0)
    (put-header port 2 3)
    (put-integers port 8 1000 2000)
    (put-integers port 1 1 2)
    (for-each (lambda (offset) (put-integers port 4 offset) (put-integers port 2 0))
              '(7200 10800 37800))
    (put-bytevector port (string->utf8 "\n<+0930>-9:30<+1030>,J274,90/3\n"))))

(define (offset-at second) (date-zone-offset (time-utc->date (make-time time-utc 0 second))))

(check (map offset-at '(999 1000 1999 2000)) '(7200 10800 10800 37800))
(check (map (lambda (text) (date->string (string->date text "~1 ~H") "~z"))
            '("2024-03-30 12" "2024-03-31 12" "2024-09-30 12" "2024-10-01 12"))
       '("+1030" "+0930" "+0930" "+1030"))
(check (date->string (make-date 0 9 8 7 6 5 2004 0) "~x ~X") "05/06/04 07:08:09")
(check-report)
