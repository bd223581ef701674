;;; Nausicaa's (checks): selection by name, collected results and debugging messages.
;; test: environment CHECK_TEST_NAME=green
;; test: stderr 3 apples
;; test: stderr peel: too ripe: plum
(import (rnrs) (only (scheme base) parameterize) (loops) (checks))

(check 'green (+ 1 1) => 2)
(check "greenhouse" 1.0 (=> =) 1)
(check 'evergreen 'leaf => 'needle)
(check 'a-green-one (error 'test "not selected") => 1)
(check (error 'test "has no name") => 1)
(check-ec (: n 2) (error 'test "has no name") => 1)
(check-for-true 'green (memq 'b '(a b)))
(check-for-false 'green (memq 'c '(a b)))
(check-report)

(check-reset!)
(check-set-mode! 'report-failed)
(parameterize ((check-test-name 'green))
  (check-ec (: n 3) (* n 0) => 0 (n))
  (check-for-true (check-test-name))
  (check-for-false (false-if-exception 1 (raise 'oops)))
  (check (false-if-exception 1 2) => 2)
  (check (with-result (add-result 'a) (add-result 'b) (length (get-result))) => '(2 (a b)))
  (check (with-result (add-result 1) (with-result (add-result 2) 'inner)) => '((inner (2)) (1)))
  (check (guard (raised (else (condition-who raised))) (add-result 1)) => 'add-result)
  (check (guard (raised (else (condition-who raised))) (check-test-name 5)) => 'check-test-name)
  (check (debugging) => #f))
(write (check-passed? 9))
(newline)

(parameterize ((current-error-port (current-output-port)))
  (debug "silent")
  (parameterize ((debugging #t))
    (debug "a lone ~ is text")))

(parameterize ((debugging #t))
  (debug "~a apples" 3)
  (debug-print-condition "caught" (guard (raised (else raised)) (error 'peel "too ripe" 'plum))))
