;;; Nausicaa: lightweight testing. It is SRFI 78 with checks that can be selected by name.
(library (checks)
  (export check check-ec check-report check-set-mode! check-reset! check-passed? check-test-name
          check-for-true check-for-false false-if-exception with-result add-result get-result
          debugging debug debug-print-condition)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core parameters) (debugging)
          (only (scm2rs core exceptions) guard)
          (rename (scm2rs checks log) (check run-check) (check-ec run-check-ec)))

  (define-parameter check-test-name #f
    (lambda (name)
      (if (or (not name) (string? name) (symbol? name))
          name
          (%expected 'check-test-name "a string, a symbol or #f" name))))

  (define (prefix-or-suffix? part text)
    (let ((spare (- (string-length text) (string-length part))))
      (and (>= spare 0)
           (or (string=? part (substring text 0 (string-length part)))
               (string=? part (substring text spare (string-length text)))))))

  (define (selected?)
    (let ((wanted (or (get-environment-variable "CHECK_TEST_NAME") ""))
          (name (or (check-test-name) "")))
      (prefix-or-suffix? wanted (if (symbol? name) (symbol->string name) name))))

  (define-syntax check
    (syntax-rules ()
      ((_ expression arrow expected) (when (selected?) (run-check expression arrow expected)))
      ((_ name expression arrow expected)
       (parameterize ((check-test-name name)) (check expression arrow expected)))))

  (define-syntax check-ec
    (syntax-rules ()
      ((_ operand ...) (when (selected?) (run-check-ec operand ...)))))

  (define (same-truth? actual expected) (eq? (not actual) (not expected)))

  (define-syntax check-for-true
    (syntax-rules ()
      ((_ expression) (check expression (=> same-truth?) #t))
      ((_ name expression) (check name expression (=> same-truth?) #t))))

  (define-syntax check-for-false
    (syntax-rules ()
      ((_ expression) (check expression => #f))
      ((_ name expression) (check name expression => #f))))

  (define-syntax false-if-exception
    (syntax-rules ()
      ((_ form0 form ...) (guard (object (else #f)) form0 form ...))))

  ;; The results of the innermost `with-result`, latest first; #f outside any.
  (define-parameter results #f values)

  (define (current-results who)
    (or (results) (%fail who "called outside with-result")))

  (define (add-result object) (results (cons object (current-results 'add-result))))
  (define (get-result) (reverse (current-results 'get-result)))

  (define-syntax with-result
    (syntax-rules ()
      ((_ form0 form ...)
       (parameterize ((results '()))
         (let ((value (let () form0 form ...)))
           (list value (get-result))))))))
