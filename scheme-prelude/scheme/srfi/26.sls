;;; SRFI 26: fixing some of a procedure's arguments.
(library (srfi 26)
  (export cut cute)
  (import (scm2rs syntax) (scm2rs primitives))

  ;; Moves the items one by one into the call. A slot adds a parameter; any other item adds a
  ;; binding outside the procedure if `early?` is #t.
  (define-syntax specialise
    (syntax-rules (<> <...>)
      ((_ early? bindings parameters call ())
       (let bindings (lambda parameters call)))
      ((_ early? bindings (parameter ...) (operator operand ...) (<...>))
       (let bindings (lambda (parameter ... . more) (apply operator operand ... more))))
      ((_ early? bindings parameters call (<...> . items))
       (syntax-error "`<...>` must come last, and after the procedure"))
      ((_ early? bindings (parameter ...) (part ...) (<> . items))
       (specialise early? bindings (parameter ... slot) (part ... slot) items))
      ((_ #t (binding ...) parameters (part ...) (item . items))
       (specialise #t (binding ... (value item)) parameters (part ... value) items))
      ((_ #f bindings parameters (part ...) (item . items))
       (specialise #f bindings parameters (part ... item) items))))

  (define-syntax cut
    (syntax-rules ()
      ((_ operator item ...) (specialise #f () () () (operator item ...)))))

  (define-syntax cute
    (syntax-rules ()
      ((_ operator item ...) (specialise #t () () () (operator item ...))))))
