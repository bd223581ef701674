;;; Nausicaa: printing a datum over several lines, indented as Scheme code usually is.
;;;
;;; Whatever fits in the rest of its line stays on it. The outline knows the width of every part, so
;;; the layout is decided in one pass.
(library (pretty-print)
  (export pretty-print)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core lists) (scm2rs core ports)
          (scm2rs core ports-r6rs) (scm2rs printing outline))

  (define line-width 79)

  ;; Operands line up under the first only if they start before this column.
  (define last-aligned-column 40)

  ;; For a form with a body, how many operands come before that body. Otherwise #f.
  (define (heading-length form)
    (case (car form)
      ((begin case-lambda) 0)
      ((let) (if (and (pair? (cdr form)) (symbol? (cadr form))) 2 1))
      ((define define-syntax define-values define-record-type define-library library lambda let*
        letrec letrec* let-values let*-values let-syntax letrec-syntax parameterize with-syntax
        and-let* do do* dotimes dolist when unless case guard syntax-rules)
       1)
      ((syntax-case receive) 2)
      (else #f)))

  ;; How to break a group whose parts start at `column`: how many parts stay on the first line,
  ;; the indentation of the others, and whether several of those may share a line.
  (define (style-of group column)
    (let* ((datum (group-datum group))
           (parts (group-parts group))
           (is-form (and (pair? datum) (symbol? (car datum)) (pair? (cdr parts))))
           (aligned (+ column (outline-width (car parts)) 1)))
      (cond ((and is-form (heading-length datum))
             => (lambda (count) (values (+ count 1) (+ column 1) #f)))
            ((for-all string? parts) (values 1 column #t))
            ((and is-form (< aligned last-aligned-column)) (values 2 aligned #f))
            (else (values 1 column #f)))))

  (define (fits? outline column trailing)
    (<= (+ column (outline-width outline) trailing) line-width))

  ;; Prints `outline` at `column`, leaving room for `trailing` closing marks, and returns the column
  ;; where it ends. Past the margin nothing is broken, or deep nesting would need quadratic space.
  (define (put-outline port outline column trailing)
    (cond ((or (string? outline) (fits? outline column trailing) (>= column line-width))
           (put-flat port outline)
           (+ column (outline-width outline)))
          (else
           (put-string port (group-opening outline))
           (let* ((closing (string-length (group-closing outline)))
                  (end (put-parts port outline (+ column (string-length (group-opening outline)))
                                  (+ trailing closing))))
             (put-string port (group-closing outline))
             (+ end closing)))))

  (define (put-parts port group start trailing)
    (let-values (((on-first-line indentation fills?) (style-of group start)))
      (let loop ((parts (group-parts group)) (index 0) (column start))
        (if (null? parts)
            column
            (let* ((trailing (if (null? (cdr parts)) trailing 0))
                   (column (cond ((= index 0) column)
                                 ((or (< index on-first-line)
                                      (and fills? (fits? (car parts) (+ column 1) trailing)))
                                  (put-char port #\space)
                                  (+ column 1))
                                 (else
                                  (put-char port #\newline)
                                  (put-string port (make-string indentation #\space))
                                  indentation))))
              (loop (cdr parts) (+ index 1) (put-outline port (car parts) column trailing)))))))

  (define pretty-print
    (case-lambda
      ((datum) (pretty-print datum (current-output-port)))
      ((datum port)
       (check-port 'pretty-print port)
       (put-outline port (outline datum r6rs:write 'reading) 0 0)
       (put-char port #\newline)))))
