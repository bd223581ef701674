;;; The core of the eager comprehensions: it turns qualifiers into nested loops.
;;;
;;; A generator `(g argument ...)` is a macro, called as `(g (continue datum ...) argument ...)`. It
;;; must arrive at `(continue datum ... description)`, where the description is a full `:do`:
;;;
;;;   (:do (let outer-bindings outer-command ...) loop-bindings before-test
;;;        (let inner-bindings inner-command ...) after-test steps)
;;;
;;; The result is passed from round to round as a loop variable. Nothing is assigned, so a
;;; continuation may re-enter a comprehension.
(library (scm2rs loops engine)
  (export accumulate nothing :do :parallel :while :until :generator-proc)
  (import (scm2rs syntax) (scm2rs primitives))

  ;; A state that no program's value can be confused with.
  (define nothing (list 'nothing))

  ;; For each round of the qualifiers, rebinds `state` to the value of `step`. Returns the last
  ;; state, or the first for which the expression `finished?` is true after a round.
  (define-syntax accumulate
    (syntax-rules ()
      ((_ (state initial) finished? qualifiers step)
       (let ((state initial)) (qualify qualifiers state finished? step)))))

  (define-syntax qualify
    (syntax-rules (nested if not and or begin)
      ((_ () state finished? step) step)
      ((_ ((nested qualifier ...) . more) . plan) (qualify (qualifier ... . more) . plan))
      ((_ ((if test) . more) state . plan) (if test (qualify more state . plan) state))
      ((_ ((not test) . more) . plan) (qualify ((if (not test)) . more) . plan))
      ((_ ((and test ...) . more) . plan) (qualify ((if (and test ...)) . more) . plan))
      ((_ ((or test ...) . more) . plan) (qualify ((if (or test ...)) . more) . plan))
      ((_ ((begin command ...) . more) . plan) (begin command ... (qualify more . plan)))
      ((_ ((generator argument ...) . more) . plan)
       (generator (emit-loop (generator argument ...) more plan) argument ...))
      ((_ (qualifier . more) . plan) (syntax-error "expected a generator or a filter" qualifier))))

  (define-syntax emit-loop
    (syntax-rules ()
      ((_ qualifier more (state finished? step)
          (_ (_ outer-bindings outer-command ...) (loop-binding ...) before-test
             (_ inner-bindings . inner-commands) after-test (loop-step ...)))
       (let outer-bindings
         outer-command ...
         (let loop (loop-binding ... (state state))
           (if before-test
               (let inner-bindings
                 (run-commands inner-commands state
                   (let ((state (qualify more state finished? step)))
                     (if (and (not finished?) after-test) (loop loop-step ... state) state))))
               state))))
      ;; Only a procedure would evaluate its first operand as it stands.
      ((_ qualifier more plan) (syntax-error "expected a generator or a filter" qualifier))))

  ;; A description has no place for a test between the inner bindings and the body, so `:while`
  ;; leaves it among the inner commands as `(end-unless test)`.
  (define-syntax end-unless (syntax-rules ()))

  (define-syntax run-commands
    (syntax-rules (end-unless)
      ((_ () ending body) body)
      ((_ ((end-unless test) . more) ending body) (if test (run-commands more ending body) ending))
      ((_ (command . more) ending body) (begin command (run-commands more ending body)))))

  (define-syntax :do
    (syntax-rules (let)
      ((_ continuation loop-bindings test steps)
       (:do continuation (let ()) loop-bindings test (let ()) #t steps))
      ((_ (continue ...) (let . outer) loop-bindings before-test (let . inner) after-test steps)
       (continue ...
        (:do (let . outer) loop-bindings before-test (let . inner) after-test steps)))))

  (define-syntax :parallel
    (syntax-rules ()
      ((_ continuation) (:do continuation () #t ()))
      ((_ continuation (generator argument ...) more ...)
       (generator (merge-rest continuation (more ...)) argument ...))))

  (define-syntax merge-rest
    (syntax-rules ()
      ((_ (continue ...) () description) (continue ... description))
      ((_ continuation ((generator argument ...) . more) description)
       (generator (merge-two continuation more description) argument ...))))

  (define-syntax merge-two
    (syntax-rules ()
      ((_ continuation more
          (_ (_ (outer1 ...) setup1 ...) (loop1 ...) before1
             (_ (inner1 ...) command1 ...) after1 (step1 ...))
          (_ (_ (outer2 ...) setup2 ...) (loop2 ...) before2
             (_ (inner2 ...) command2 ...) after2 (step2 ...)))
       (merge-rest continuation more
                   (:do (let (outer1 ... outer2 ...) setup1 ... setup2 ...)
                        (loop1 ... loop2 ...)
                        (and before1 before2)
                        (let (inner1 ... inner2 ...) command1 ... command2 ...)
                        (and after1 after2)
                        (step1 ... step2 ...))))))

  (define-syntax :while
    (syntax-rules ()
      ((_ continuation (generator argument ...) test)
       (generator (add-tests continuation ((end-unless test)) #t) argument ...))))

  (define-syntax :until
    (syntax-rules ()
      ((_ continuation (generator argument ...) test)
       (generator (add-tests continuation () (not test)) argument ...))))

  (define-syntax add-tests
    (syntax-rules ()
      ((_ continuation commands test (_ outer loop-bindings before (inner ...) after steps))
       (:do continuation outer loop-bindings before (inner ... . commands) (and after test)
            steps))))

  (define-syntax :generator-proc
    (syntax-rules ()
      ((_ (generator argument ...)) (generator (emit-procedure value) value argument ...))))

  ;; Steps are taken when the next value is asked for, so a port is never read ahead.
  (define-syntax emit-procedure
    (syntax-rules ()
      ((_ value (_ (_ outer-bindings outer-command ...) ((variable initial) ...) before-test
                   (_ inner-bindings . inner-commands) after-test (step ...)))
       (let outer-bindings
         outer-command ...
         (let ((resume #f))
           (define (end! empty)
             (set! resume values)
             empty)
           (define (loop empty variable ...)
             (if before-test
                 (let inner-bindings
                   (run-commands inner-commands (end! empty)
                     (begin
                       (set! resume
                             (lambda (empty) (if after-test (loop empty step ...) (end! empty))))
                       value)))
                 (end! empty)))
           (lambda (empty) (if resume (resume empty) (loop empty initial ...)))))))))
