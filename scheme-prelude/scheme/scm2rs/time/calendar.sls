;;; The proleptic Gregorian calendar, and leap seconds.
;;;
;;; Days and seconds count from the start of 1970. Years are astronomical: the one before 1 is 0.
(library (scm2rs time calendar)
  (export seconds-per-day civil->days days->civil days-in-month week-day leap-year?
          utc->tai tai->utc leap-second?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists))

  (define seconds-per-day 86400)

  ;; The arithmetic starts each year in March, which puts the leap day last.
  (define (march-first year)
    (+ (* year 365) (div year 4) (- (div year 100)) (div year 400) -719468))

  (define (days-before months-since-march) (div (+ (* months-since-march 153) 2) 5))

  ;; A thirteenth month is the next year's first.
  (define (civil->days year month day)
    (+ (march-first (+ year (div (- month 3) 12))) (days-before (mod (- month 3) 12)) day -1))

  ;; Returns the year, the month and the day.
  (define (days->civil days)
    (let* ((estimate (+ (div (* (- days (march-first 0)) 400) 146097) 1))
           (year (if (> (march-first estimate) days) (- estimate 1) estimate))
           (offset (- days (march-first year)))
           (months (div (+ (* offset 5) 2) 153)))
      (values (if (< months 10) year (+ year 1))
              (+ (mod (+ months 2) 12) 1)
              (+ (- offset (days-before months)) 1))))

  (define (days-in-month year month)
    (- (civil->days year (+ month 1) 1) (civil->days year month 1)))

  (define (leap-year? year) (= (days-in-month year 2) 29))

  ;; Sunday is 0.
  (define (week-day days) (mod (+ days 4) 7))

  ;; Pairs of a UTC second and how far TAI is ahead from then on, latest first. The lead was set to
  ;; ten seconds in 1972, and grew by one before each of the other months.
  (define leads
    (fold-left (lambda (earlier month)
                 (cons (cons (* (civil->days (car month) (cadr month) 1) seconds-per-day)
                             (if (null? earlier) 10 (+ (cdar earlier) 1)))
                       earlier))
               '()
               '((1972 1) (1972 7) (1973 1) (1974 1) (1975 1) (1976 1) (1977 1) (1978 1) (1979 1)
                 (1980 1) (1981 7) (1982 7) (1983 7) (1985 7) (1988 1) (1990 1) (1991 1) (1992 7)
                 (1993 7) (1994 7) (1996 1) (1997 7) (1999 1) (2006 1) (2009 1) (2012 7) (2015 7)
                 (2017 1))))

  (define (lead-where in-force?)
    (let ((entry (find in-force? leads)))
      (if entry (cdr entry) 0)))

  (define (utc->tai second)
    (+ second (lead-where (lambda (entry) (>= second (car entry))))))

  ;; A leap second has the UTC count of the second after it.
  (define (tai->utc second)
    (- second (lead-where (lambda (entry) (>= second (+ (car entry) (cdr entry)))))))

  (define (leap-second? tai-second) (= (tai->utc tai-second) (tai->utc (+ tai-second 1)))))
