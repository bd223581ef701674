;; Mutation of old objects: an event simulation stores fresh data in long-lived queues.
(import (rnrs) (rnrs mutable-pairs) (workload))

(define-record-type station (fields (mutable head) (mutable tail) (mutable last-job)))
(define-record-type event (fields time station))

(define (enqueue! station job)
  (let ((cell (list job)))
    (if (null? (station-head station))
        (station-head-set! station cell)
        (set-cdr! (station-tail station) cell))
    (station-tail-set! station cell)))

(define (dequeue! station)
  (let ((cell (station-head station)))
    (station-head-set! station (cdr cell))
    (car cell)))

(define station-count (scaled 60000))
(define stations (make-vector station-count))

;; A binary heap of events, soonest first.
(define agenda (make-vector 1000))

(define (replace-soonest! event)
  (let ((size (vector-length agenda)))
    (define (time-at i) (event-time (vector-ref agenda i)))
    (let sink ((i 0))
      (let* ((left (+ (* 2 i) 1))
             (child (if (and (< (+ left 1) size) (< (time-at (+ left 1)) (time-at left)))
                        (+ left 1)
                        left)))
        (cond ((and (< child size) (< (time-at child) (event-time event)))
               (vector-set! agenda i (vector-ref agenda child))
               (sink child))
              (else (vector-set! agenda i event)))))))

(define (any-station) (vector-ref stations (random station-count)))

;; Moves a job to another station, which serves next. Returns how long the job waited.
(define (step!)
  (let* ((event (vector-ref agenda 0))
         (now (event-time event))
         (job (dequeue! (event-station event)))
         (next (any-station)))
    (station-last-job-set! (event-station event) job)
    (enqueue! next (cons now (+ (cdr job) 1)))
    (replace-soonest! (make-event (+ now 1 (random 1000)) next))
    (- now (car job))))

(do ((i 0 (+ i 1))) ((= i station-count))
  (let ((station (make-station '() '() #f)))
    (do ((job 0 (+ job 1))) ((= job 3))
      (enqueue! station (cons 0 0)))
    (vector-set! stations i station)))
(do ((i 0 (+ i 1))) ((= i (vector-length agenda)))
  (let ((station (any-station)))
    (enqueue! station (cons 0 0))
    (vector-set! agenda i (make-event i station))))

(do ((i 0 (+ i 1)) (checksum 0 (mix checksum (step!))))
    ((= i (* station-count 8)) (report "waiting" checksum)))
