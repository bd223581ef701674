;;; R7RS: the bindings of R5RS.
(library (scheme r5rs)
  (export * + - ... / < <= = => > >= _ abs acos and angle append apply asin assq assv atan begin
          boolean? caaaar caaadr caaar caadar caaddr caadr caar cadaar cadadr cadar caddar cadddr
          caddr cadr call-with-current-continuation call-with-input-file call-with-values car case
          cdaaar cdaadr cdaar cdadar cdaddr cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr cddr
          cdr ceiling char->integer char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=?
          char-ci>? char-downcase char-lower-case? char-numeric? char-ready? char-upcase
          char-upper-case? char-whitespace? char<=? char<? char=? char>=? char>? char?
          close-input-port close-output-port complex? cond cons cos current-input-port
          current-output-port define define-syntax delay denominator do dynamic-wind else
          eof-object? eq? equal? eqv? eval even? exact->inexact exact? exp expt floor force gcd if
          imag-part inexact->exact inexact? input-port? integer->char integer?
          interaction-environment lambda lcm length let let* letrec list list->string list->vector
          list-ref list-tail list? load log magnitude make-polar make-rectangular make-string
          make-vector max memq memv min modulo negative? newline not null-environment null?
          number->string number? numerator odd? open-input-file or output-port? pair? peek-char
          positive? procedure? quasiquote quote quotient rational? rationalize read read-char
          real-part real? remainder reverse round scheme-report-environment set! set-car! set-cdr!
          sin sqrt string string->list string->number string->symbol string-append string-ci<=?
          string-ci<? string-ci=? string-ci>=? string-ci>? string-copy string-fill! string-length
          string-ref string-set! string<=? string<? string=? string>=? string>? string? substring
          symbol->string symbol? syntax-rules tan truncate unquote unquote-splicing values vector
          vector->list vector-fill! vector-length vector-ref vector-set! vector?
          with-input-from-file write-char zero?
          (rename (r7rs:assoc assoc) (r7rs:call-with-output-file call-with-output-file)
                  (r7rs:display display) (r7rs:for-each for-each) (%let-syntax let-syntax)
                  (%letrec-syntax letrec-syntax) (r7rs:map map) (r7rs:member member)
                  (r7rs:open-output-file open-output-file)
                  (r7rs:with-output-to-file with-output-to-file) (r7rs:write write)))
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core control) (scm2rs core custom-ports)
          (scm2rs core eval) (scm2rs core files) (scm2rs core lists-r7rs) (scm2rs core ports)
          (scm2rs core promises)))
