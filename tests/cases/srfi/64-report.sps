;;; SRFI 64: what the default runner prints.
(import (scheme base) (scheme write) (srfi 64))

(test-begin "report" 7)
(test-assert "passes" #t)
(test-equal "differs" '(1 2) (list 1 3))
(test-assert (error "out of" 'cheese))
(test-expect-fail 2)
(test-assert "known fault" #f)
(test-assert "mended" #t)
(test-skip 1)
(test-assert "skipped" #f)
(test-end "report")

;; Without a group, `test-apply` reports for the runner that it makes.
(test-apply "second" (lambda () (test-assert "first" #f) (test-assert "second" #t)))

(let ((runner (test-runner-simple)))
  (write (map (lambda (get callback) (eq? (get runner) callback))
              (list test-runner-on-test-begin test-runner-on-test-end test-runner-on-group-begin
                    test-runner-on-group-end test-runner-on-bad-count test-runner-on-bad-end-name
                    test-runner-on-final)
              (list test-on-test-begin-simple test-on-test-end-simple test-on-group-begin-simple
                    test-on-group-end-simple test-on-bad-count-simple test-on-bad-end-name-simple
                    test-on-final-simple)))
  (newline))

(test-begin "opened")
(guard (raised (else (write (error-object-irritants raised)) (newline)))
  (test-end "closed"))
