;;; Opening files by name, as both standards do it.
;;;
;;; They differ on a file that exists already: R6RS refuses to replace it, and R7RS programs expect
;;; that it is replaced.
(library (scm2rs core files)
  (export open-file open-input-file open-binary-input-file open-binary-output-file
          call-with-input-file with-input-from-file
          r6rs:open-output-file r6rs:call-with-output-file r6rs:with-output-to-file
          r7rs:open-output-file r7rs:call-with-output-file r7rs:with-output-to-file)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core parameters)
          (only (scm2rs core ports) call-with-port current-input-port current-output-port))

  ;; When descriptors run out, a collection closes the files of unreachable ports.
  (define (open-file who name buffer-mode transcoder flags)
    (or (apply %open-file who name buffer-mode transcoder flags)
        (begin
          (%collect)
          (apply %open-file who name buffer-mode transcoder 'last-try flags))))

  (define (open-text who name flags)
    (open-file who name 'block (native-transcoder) flags))

  (define (call-with-text who name flags procedure)
    (unless (procedure? procedure) (%expected who "a procedure" procedure))
    (call-with-port (open-text who name flags) procedure))

  (define (with-text who name flags current-port thunk)
    (unless (procedure? thunk) (%expected who "a procedure" thunk))
    (call-with-text who name flags
                    (lambda (port) (parameterize ((current-port port)) (thunk)))))

  (define (open-binary-input-file name)
    (open-file 'open-binary-input-file name 'block #f '(input)))

  (define (open-binary-output-file name)
    (open-file 'open-binary-output-file name 'block #f '(output no-fail)))

  (define (open-input-file name)
    (open-text 'open-input-file name '(input)))

  (define (call-with-input-file name procedure)
    (call-with-text 'call-with-input-file name '(input) procedure))

  (define (with-input-from-file name thunk)
    (with-text 'with-input-from-file name '(input) current-input-port thunk))

  (define-syntax define-output-openers
    (syntax-rules ()
      ((_ flags open call-with with)
       (begin
         (define (open name)
           (open-text 'open-output-file name 'flags))
         (define (call-with name procedure)
           (call-with-text 'call-with-output-file name 'flags procedure))
         (define (with name thunk)
           (with-text 'with-output-to-file name 'flags current-output-port thunk))))))

  (define-output-openers (output)
    r6rs:open-output-file r6rs:call-with-output-file r6rs:with-output-to-file)

  (define-output-openers (output no-fail)
    r7rs:open-output-file r7rs:call-with-output-file r7rs:with-output-to-file))
