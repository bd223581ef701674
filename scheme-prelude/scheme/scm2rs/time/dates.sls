;;; Date objects, and their relation to times. The year before 1 is -1.
(library (scm2rs time dates)
  (export make-date date? date-nanosecond date-second date-minute date-hour date-day date-month
          date-year date-zone-offset date-year-day date-week-day date-week-number
          check-date checked-date iso-week-number date->time time->date)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core records) (scm2rs arguments)
          (scm2rs sequences arguments) (scm2rs time calendar) (scm2rs time zones)
          (scm2rs time times))

  (define-record-type (date new-date date?)
    (fields nanosecond second minute hour day month year zone-offset))

  (define (check-date who object)
    (if (date? object) object (%expected who "a date" object)))

  (define (astronomical year) (if (negative? year) (+ year 1) year))

  (define (check-offset who offset)
    (check-within who offset (- seconds-per-day) seconds-per-day)
    offset)

  (define (wall-clock-second days hour minute second)
    (+ (* days seconds-per-day) (* hour 3600) (* minute 60) second))

  ;; An `offset` of #f is that of the local zone.
  (define (checked-date who nanosecond second minute hour day month year offset)
    (define (check-field name value low high)
      (unless (and (fixnum? value) (<= low value high))
        (%expected who
                   (string-append name " from " (number->string low) " to " (number->string high))
                   value)))
    (check-field "a nanosecond" nanosecond 0 (- billion 1))
    (check-field "a second" second 0 60)
    (check-field "a minute" minute 0 59)
    (check-field "an hour" hour 0 23)
    (check-field "a month" month 1 12)
    (check-field "a day" day 0 (days-in-month (astronomical (check-integer who year)) month))
    (new-date nanosecond second minute hour day month year
              (if offset
                  (check-offset who offset)
                  (wall-clock-offset (wall-clock-second (civil->days (astronomical year) month day)
                                                        hour minute second)))))

  (define (date->days date)
    (civil->days (astronomical (date-year date)) (date-month date) (date-day date)))

  (define (days-into-year days)
    (let-values (((year month day) (days->civil days)))
      (- days (civil->days year 1 1))))

  ;; A week belongs to the year of its Thursday.
  (define (iso-week-number date)
    (let* ((days (date->days date))
           (thursday (+ (- days (mod (- (week-day days) 1) 7)) 3)))
      (+ (div (days-into-year thursday) 7) 1)))

  ;; A sixtieth second is one after the fifty-ninth, on whichever scale.
  (define (date->time date type)
    (let* ((leap (if (= (date-second date) 60) 1 0))
           (utc (- (wall-clock-second (date->days date) (date-hour date) (date-minute date)
                                      (- (date-second date) leap))
                   (date-zone-offset date))))
      (make-time type (date-nanosecond date)
                 (+ (if (eq? type 'time-utc) utc (utc->tai utc)) leap))))

  ;; An `offset` of #f is that of the local zone at that time.
  (define (time->date who time offset)
    (let* ((leap (if (and (not (eq? (time-type time) 'time-utc)) (leap-second? (time-second time)))
                     1
                     0))
           (utc (- (time-second (convert-time time 'time-utc)) leap))
           (offset (if offset (check-offset who offset) (local-offset utc))))
      (let*-values (((days second) (div-and-mod (+ utc offset) seconds-per-day))
                    ((year month day) (days->civil days)))
        (new-date (time-nanosecond time) (+ (mod second 60) leap) (mod (div second 60) 60)
                  (div second 3600) day month (if (> year 0) year (- year 1)) offset))))

  (define-procedures who
    ((make-date nanosecond second minute hour day month year offset)
     (checked-date who nanosecond second minute hour day month year (check-offset who offset)))
    ((date-year-day date) (+ (days-into-year (date->days (check-date who date))) 1))
    ((date-week-day date) (week-day (date->days (check-date who date))))

    ;; The first whole week is 1, and the days before it are in week 0.
    ((date-week-number date first-day)
     (check-within who first-day 0 6)
     (let ((days (date->days (check-date who date))))
       (+ (div (- (days-into-year days) (mod (- (week-day days) first-day) 7)) 7) 1)))))
