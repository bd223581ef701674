;;; The R6RS forms that name a port's options, and the procedures that open files with them.
(library (scm2rs core port-options)
  (export file-options buffer-mode eol-style error-handling-mode
          open-file-input-port open-file-output-port open-file-input/output-port)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core enums)
          (only (scm2rs core files) open-file))

  (define-enumeration file-option (no-create no-fail no-truncate) file-options)

  (define-syntax define-option-keyword
    (syntax-rules ()
      ((_ keyword message option ...)
       (define-syntax keyword
         (lambda (form)
           (syntax-case form ()
             ((_ name) (memq (syntax->datum #'name) '(option ...)) #''name)
             (_ (syntax-violation #f message form))))))))

  (define-option-keyword buffer-mode "expected none, line or block"
    none line block)
  (define-option-keyword eol-style "expected lf, cr, crlf, nel, crnel, ls or none"
    lf cr crlf nel crnel ls none)
  (define-option-keyword error-handling-mode "expected ignore, raise or replace"
    ignore raise replace)

  (define (option-flags who options)
    (unless (and (enum-set? options)
                 (enum-set-subset? options (enum-set-universe (file-options))))
      (%expected who "a file-options object" options))
    (enum-set->list options))

  (define-syntax define-opener
    (syntax-rules ()
      ((_ opener direction ...)
       (define opener
         (case-lambda
           ((name) (opener name (file-options)))
           ((name options) (opener name options 'block))
           ((name options mode) (opener name options mode #f))
           ((name options mode transcoder)
            (open-file 'opener name mode transcoder
                       (cons* 'direction ... (option-flags 'opener options)))))))))

  (define-opener open-file-input-port input)
  (define-opener open-file-output-port output)
  (define-opener open-file-input/output-port input output))
