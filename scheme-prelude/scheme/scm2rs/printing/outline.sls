;;; A datum as text that is not yet broken into lines, with datum labels where they are needed.
;;;
;;; An outline is a string, for an atom or a reference to a label, or else a group: an opening mark,
;;; outlines with spaces between them, and a closing mark.
(library (scm2rs printing outline)
  (export outline outline-width group-opening group-parts group-closing group-datum
          put-flat check-port define-sharing-writer)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core hashtables) (scm2rs core lists)
          (scm2rs core vectors) (scm2rs core ports) (scm2rs core ports-r6rs)
          (only (scm2rs core records) r7rs:define-record-type))

  (r7rs:define-record-type group (group-with-width datum opening parts closing width) group?
    (datum group-datum)
    (opening group-opening)
    (parts group-parts)
    (closing group-closing)
    (width group-width))

  (define (outline-width outline)
    (if (group? outline) (group-width outline) (string-length outline)))

  (define (make-group datum opening parts closing)
    (group-with-width datum opening parts closing
                      (fold-left (lambda (width part) (+ width (outline-width part)))
                                 (+ (string-length opening) (- (length parts) 1)
                                    (string-length closing))
                                 parts)))

  (define (has-parts? object)
    (or (pair? object) (and (vector? object) (> (vector-length object) 0))))

  (define (has-locations? object)
    (or (has-parts? object)
        (and (string? object) (> (string-length object) 0))
        (and (bytevector? object) (> (bytevector-length object) 0))))

  ;; A table that maps to #t the objects that contain themselves, or all that occur twice.
  (define (find-labelled root all-sharing?)
    (let ((is-open (make-eq-hashtable))
          (labelled (make-eq-hashtable)))
      (let visit ((object root))
        (cond ((not (has-locations? object)))
              ((hashtable-contains? is-open object)
               (when (or all-sharing? (hashtable-ref is-open object #f))
                 (hashtable-set! labelled object #t)))
              (else
               (hashtable-set! is-open object #t)
               (cond ((pair? object) (visit (car object)) (visit (cdr object)))
                     ((vector? object) (vector-for-each visit object)))
               (hashtable-set! is-open object #f))))
      labelled))

  (define (abbreviation keyword)
    (case keyword
      ((quote) "'") ((quasiquote) "`") ((unquote) ",") ((unquote-splicing) ",@")
      ((syntax) "#'") ((quasisyntax) "#`") ((unsyntax) "#,") ((unsyntax-splicing) "#,@")
      (else #f)))

  ;; `write` spells the atoms. The `purpose` is `sharing`, which labels all that occurs twice, or
  ;; `reading`, which labels only cycles and abbreviates quotations.
  (define (outline root write purpose)
    (define labels (find-labelled root (eq? purpose 'sharing)))
    (define label-count 0)
    (define-values (scratch extract) (open-string-output-port))

    (define (is-plain-pair? object)
      (and (pair? object) (not (hashtable-contains? labels object))))

    (define (convert object prefix)
      (let ((label (hashtable-ref labels object #f)))
        (cond ((not label) (convert-contents object prefix))
              ((string? label) (string-append prefix label "#"))
              (else
               (let ((label (string-append "#" (number->string label-count))))
                 (set! label-count (+ label-count 1))
                 (hashtable-set! labels object label)
                 (convert-contents object (string-append prefix label "=")))))))

    (define (convert-contents object prefix)
      (define (group opening parts closing)
        (make-group object (string-append prefix opening) parts closing))
      (cond ((not (has-parts? object))
             (write object scratch)
             (string-append prefix (extract)))
            ((vector? object) (group "#(" (convert-list (vector->list object)) ")"))
            ((and (eq? purpose 'reading) (is-plain-pair? (cdr object)) (null? (cddr object))
                  (abbreviation (car object)))
             => (lambda (mark) (group mark (convert-list (cdr object)) "")))
            (else (group "(" (convert-list object) ")"))))

    (define (convert-list pair)
      (let loop ((pair pair) (parts '()))
        (let ((parts (cons (convert (car pair) "") parts))
              (rest (cdr pair)))
          (cond ((null? rest) (reverse parts))
                ((is-plain-pair? rest) (loop rest parts))
                (else (reverse (cons (convert rest ". ") parts)))))))

    (convert root ""))

  (define (put-flat port outline)
    (cond ((group? outline)
           (put-string port (group-opening outline))
           (put-flat port (car (group-parts outline)))
           (for-each (lambda (part) (put-char port #\space) (put-flat port part))
                     (cdr (group-parts outline)))
           (put-string port (group-closing outline)))
          (else (put-string port outline))))

  (define (check-port who port)
    (unless (and (output-port? port) (textual-port? port) (output-port-open? port))
      (%expected who "an open textual output port" port)))

  ;; Defines SRFI 38's writer, which spells atoms as `write` does and ignores a third argument.
  (define-syntax define-sharing-writer
    (syntax-rules ()
      ((_ name write)
       (define name
         (case-lambda
           ((datum) (name datum (current-output-port)))
           ((datum port)
            (check-port 'name port)
            (put-flat port (outline datum write 'sharing)))
           ((datum port ignored) (name datum port))))))))
