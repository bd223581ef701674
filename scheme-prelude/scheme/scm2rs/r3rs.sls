;;; The procedures and variables of R3RS. Those that R7RS left alone are its bindings.
(library (scm2rs r3rs)
  (export * + - / < <= = > >= abs acos angle append apply asin assq assv atan boolean? caaaar caaadr
          caaar caadar caaddr caadr caar cadaar cadadr cadar caddar cadddr caddr cadr
          call-with-current-continuation call-with-input-file car cdaaar cdaadr cdaar cdadar cdaddr
          cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr cddr cdr ceiling char->integer
          char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
          char-lower-case? char-numeric? char-ready? char-upcase char-upper-case? char-whitespace?
          char<=? char<? char=? char>=? char>? char? close-input-port close-output-port complex?
          cons cos current-input-port current-output-port denominator eof-object? eq? equal? eqv?
          even? exact->inexact exact? exp expt floor force gcd imag-part inexact->exact inexact?
          input-port? integer->char last-pair lcm length list list->string list->vector list-ref
          list-tail load log magnitude make-polar make-rectangular make-string make-vector max memq
          memv min modulo negative? newline nil not null? number->string number? numerator odd?
          open-input-file output-port? pair? positive? procedure? quotient rationalize read
          read-char real-part remainder reverse round set-car! set-cdr! sin sqrt string->list
          string->number string->symbol string-append string-ci<=? string-ci<? string-ci=?
          string-ci>=? string-ci>? string-copy string-fill! string-length string-ref string-set!
          string<=? string<? string=? string>=? string>? string? substring symbol->string symbol? t
          tan truncate vector vector->list vector-fill! vector-length vector-ref vector-set! vector?
          with-input-from-file write-char zero?
          (rename (r7rs:assoc assoc) (r7rs:call-with-output-file call-with-output-file)
                  (r7rs:display display) (r7rs:for-each for-each) (integer-valued? integer?)
                  (r7rs:map map) (r7rs:member member) (r7rs:open-output-file open-output-file)
                  (rational-valued? rational?) (real-valued? real?) (%transcript-off transcript-off)
                  (%transcript-on transcript-on) (r7rs:with-output-to-file with-output-to-file)
                  (r7rs:write write)))
  (import (scm2rs primitives) (scm2rs core control) (scm2rs core custom-ports) (scm2rs core eval)
          (scm2rs core files) (scm2rs core lists-r7rs) (except (scm2rs core ports) read)
          (scm2rs core promises) (scm2rs dialect reading) (only (scm2rs lists structure) last-pair)
          (scm2rs r3rs data) (scm2rs r3rs numbers) (scm2rs r3rs formats)))
