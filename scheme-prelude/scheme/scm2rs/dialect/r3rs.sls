;;; The conditionals of the r3rs dialect, to which the empty list is false.
(library (scm2rs dialect r3rs)
  (export (rename (r3rs:if if) (r3rs:cond cond) (r3rs:and and) (r3rs:or or) (r3rs:do do)
                  (r3rs:when when) (r3rs:unless unless) (r3rs:guard guard)))
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core exceptions) guard))

  ;; The value of `test`, with #f for the empty list.
  (define-syntax truth
    (syntax-rules ()
      ((_ test) (let ((value test)) (if (null? value) #f value)))))

  (define-syntax r3rs:if
    (syntax-rules ()
      ((_ test consequent) (if (truth test) consequent))
      ((_ test consequent alternative) (if (truth test) consequent alternative))))

  (define-syntax r3rs:when
    (syntax-rules ()
      ((_ test first rest ...) (when (truth test) first rest ...))))

  (define-syntax r3rs:unless
    (syntax-rules ()
      ((_ test first rest ...) (unless (truth test) first rest ...))))

  (define-syntax r3rs:cond
    (syntax-rules (else)
      ((_ (test . body) ... (else . last)) (cond ((truth test) . body) ... (else . last)))
      ((_ (test . body) ...) (cond ((truth test) . body) ...))))

  (define-syntax r3rs:guard
    (syntax-rules (else)
      ((_ (variable (test . body) ... (else . last)) . guarded)
       (guard (variable ((truth test) . body) ... (else . last)) . guarded))
      ((_ (variable (test . body) ...) . guarded)
       (guard (variable ((truth test) . body) ...) . guarded))))

  ;; Its value is the false value that stopped it, which may be the empty list.
  (define-syntax r3rs:and
    (syntax-rules ()
      ((_) #t)
      ((_ last) last)
      ((_ test . rest) (let ((value test)) (if (truth value) (r3rs:and . rest) value)))))

  (define-syntax r3rs:or
    (syntax-rules ()
      ((_) #f)
      ((_ test ... last) (or (truth test) ... last))))

  (define-syntax r3rs:do
    (syntax-rules ()
      ((_ variables (test . results) . body) (do variables ((truth test) . results) . body)))))
