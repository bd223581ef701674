;;; Backtracking, by re-entering continuations.
(define-library (search)
  (export first-solution choose require)
  (import (scheme base))
  (begin
    ;; Resumes the latest choice that has something left to try.
    (define backtrack #f)

    ;; The first value that `thunk` returns, or #f if its choices all fail.
    (define (first-solution thunk)
      (call/cc
       (lambda (return)
         (set! backtrack (lambda () (return #f)))
         (thunk))))

    ;; Returns each of `options` in turn, until nothing after it fails.
    (define (choose options)
      (let ((previous backtrack))
        (call/cc
         (lambda (return)
           (for-each (lambda (option)
                       (call/cc
                        (lambda (next)
                          (set! backtrack (lambda () (next #f)))
                          (return option))))
                     options)
           (previous)))))

    (define (require condition)
      (unless condition (backtrack)))))
