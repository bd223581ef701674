;;; SRFI 19: times and dates. The conversions between them and Julian days are defined here.
(library (srfi 19)
  (export time-duration time-monotonic time-process time-tai time-thread time-utc current-date
          current-julian-day current-modified-julian-day current-time time-resolution make-time
          time? time-type time-nanosecond time-second set-time-type! set-time-nanosecond!
          set-time-second! copy-time time<=? time<? time=? time>=? time>? time-difference
          time-difference! add-duration add-duration! subtract-duration subtract-duration! make-date
          date? date-nanosecond date-second date-minute date-hour date-day date-month date-year
          date-zone-offset date-year-day date-week-day date-week-number date->julian-day
          date->modified-julian-day date->time-monotonic date->time-tai date->time-utc
          julian-day->date julian-day->time-monotonic julian-day->time-tai julian-day->time-utc
          modified-julian-day->date modified-julian-day->time-monotonic
          modified-julian-day->time-tai modified-julian-day->time-utc time-monotonic->date
          time-monotonic->julian-day time-monotonic->modified-julian-day time-monotonic->time-tai
          time-monotonic->time-tai! time-monotonic->time-utc time-monotonic->time-utc!
          time-tai->date time-tai->julian-day time-tai->modified-julian-day time-tai->time-monotonic
          time-tai->time-monotonic! time-tai->time-utc time-tai->time-utc! time-utc->date
          time-utc->julian-day time-utc->modified-julian-day time-utc->time-monotonic
          time-utc->time-monotonic! time-utc->time-tai time-utc->time-tai! date->string
          string->date)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs arguments) (scm2rs sequences arguments)
          (scm2rs time calendar) (scm2rs time times) (scm2rs time dates) (scm2rs time text))

  ;; The start of 1970 in each count of days.
  (define julian 4881175/2)
  (define modified-julian 40587)

  (define (time->day time epoch)
    (let ((utc (convert-time time time-utc)))
      (+ epoch (/ (+ (time-second utc) (/ (time-nanosecond utc) billion)) seconds-per-day))))

  (define (day->time who day epoch type)
    (let ((seconds (* (- (exact (check-real who day)) epoch) seconds-per-day)))
      (convert-time (make-time time-utc (round (* seconds billion)) 0) type)))

  (define (date->day who date epoch) (time->day (date->time (check-date who date) time-utc) epoch))

  (define (day->date who day epoch offset)
    (time->date who (day->time who day epoch time-utc) offset))

  (define-procedures who
    ((current-date (offset #f)) (time->date who (current-time) offset))
    ((current-julian-day) (time->day (current-time) julian))
    ((current-modified-julian-day) (time->day (current-time) modified-julian))
    ((date->julian-day date) (date->day who date julian))
    ((date->modified-julian-day date) (date->day who date modified-julian))
    ((julian-day->date day (offset #f)) (day->date who day julian offset))
    ((modified-julian-day->date day (offset #f)) (day->date who day modified-julian offset)))

  (define-syntax define-conversions
    (syntax-rules ()
      ((_ type (from-date to-date) ((from-day to-day epoch) ...) (other to-other to-other!) ...)
       (define-procedures who
         ((from-date date) (date->time (check-date who date) type))
         ((to-date time (offset #f)) (time->date who (check-time-of-type who time type) offset))
         ((from-day day) (day->time who day epoch type)) ...
         ((to-day time) (time->day (check-time-of-type who time type) epoch)) ...
         ((to-other time) (convert-time (check-time-of-type who time type) other)) ...
         ((to-other! time)
          (overwrite-time! time (convert-time (check-time-of-type who time type) other))) ...))))

  (define-conversions time-monotonic
    (date->time-monotonic time-monotonic->date)
    ((julian-day->time-monotonic time-monotonic->julian-day julian)
     (modified-julian-day->time-monotonic time-monotonic->modified-julian-day modified-julian))
    (time-tai time-monotonic->time-tai time-monotonic->time-tai!)
    (time-utc time-monotonic->time-utc time-monotonic->time-utc!))

  (define-conversions time-tai
    (date->time-tai time-tai->date)
    ((julian-day->time-tai time-tai->julian-day julian)
     (modified-julian-day->time-tai time-tai->modified-julian-day modified-julian))
    (time-monotonic time-tai->time-monotonic time-tai->time-monotonic!)
    (time-utc time-tai->time-utc time-tai->time-utc!))

  (define-conversions time-utc
    (date->time-utc time-utc->date)
    ((julian-day->time-utc time-utc->julian-day julian)
     (modified-julian-day->time-utc time-utc->modified-julian-day modified-julian))
    (time-monotonic time-utc->time-monotonic time-utc->time-monotonic!)
    (time-tai time-utc->time-tai time-utc->time-tai!)))
