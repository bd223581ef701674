;;; The command line, the environment and the clocks.
;; test: arguments first --second
;; test: environment SCM2RS_TEST_GREETING=grüße
(import (scheme base) (scheme process-context) (scheme time) (check))

(check (cdr (command-line)) '("first" "--second"))
(check (string? (car (command-line))) #t)
(check (get-environment-variable "SCM2RS_TEST_GREETING") "grüße")
(check (map get-environment-variable '("SCM2RS_TEST_UNSET" "" "a=b" "a\x0;b")) '(#f #f #f #f))
(check (assoc "SCM2RS_TEST_GREETING" (get-environment-variables))
       '("SCM2RS_TEST_GREETING" . "grüße"))
(check-blames (get-environment-variable 'home) 'get-environment-variable)

(check (jiffies-per-second) 1000000)
(check (let* ((earlier (current-jiffy)) (later (current-jiffy)))
         (and (exact-integer? earlier) (<= 0 earlier later)))
       #t)
(check (let ((now (current-second))) (and (inexact? now) (> now 1e9))) #t)

(check-report)
