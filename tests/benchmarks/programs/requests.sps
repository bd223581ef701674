;; `guard`, conditions, `dynamic-wind` and escapes: a server validates and retries requests.
(import (rnrs) (workload))

(define-condition-type &rejected &error make-rejected rejected? (field rejected-field))
(define-condition-type &busy &condition make-busy busy?)

(define open-sessions 0)
(define commits 0)

(define (with-session work)
  (dynamic-wind (lambda () (set! open-sessions (+ open-sessions 1)))
                work
                (lambda () (set! open-sessions (- open-sessions 1)))))

(define (with-retries attempts work)
  (guard (problem ((and (busy? problem) (> attempts 1)) (with-retries (- attempts 1) work)))
    (work)))

(define (first-that test items)
  (call/cc (lambda (return)
             (for-each (lambda (item) (when (test item) (return item))) items)
             #f)))

(define (validate request)
  (let ((bad (first-that (lambda (field) (> (cdr field) 94)) request)))
    (when bad
      (raise (condition (make-rejected (car bad)) (make-message-condition "too large"))))))

(define (quantity request)
  (let ((count (cdr (assq 'count request))))
    (if (< count 20) (raise-continuable 'default-count) count)))

(define (serve request)
  (with-session
   (lambda ()
     (validate request)
     (with-retries 3 (lambda ()
                       (when (zero? (random 4)) (raise (make-busy)))
                       (when (zero? (random 50)) (error 'serve "storage failed" request))
                       (set! commits (+ commits 1))
                       (with-exception-handler (lambda (question) 20)
                                               (lambda () (quantity request))))))))

(define (status request)
  (guard (problem ((rejected? problem) (if (eq? (rejected-field problem) 'user) 403 400))
                  ((busy? problem) 503)
                  ((error? problem) (+ 500 (length (condition-irritants problem)))))
    (+ 200 (serve request))))

(define (any-request)
  (let* ((user (random 100)) (item (random 100)) (count (random 100)))
    `((user . ,user) (item . ,item) (count . ,count))))

(let ((count (scaled 700000)))
  (do ((i 0 (+ i 1)) (checksum 0 (mix checksum (status (any-request)))))
      ((= i count) (report "served" checksum commits open-sessions))))
