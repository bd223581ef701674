;;; R7RS: the base library.
(library (scheme base)
  (export * + - ... / < <= = => > >= _ abs and append apply assq assv begin binary-port? boolean=?
          boolean? bytevector bytevector-append bytevector-copy bytevector-copy! bytevector-length
          bytevector-u8-ref bytevector-u8-set! bytevector? caar cadr call-with-current-continuation
          call-with-port call-with-values call/cc car case cdar cddr cdr ceiling char->integer
          char-ready? char<=? char<? char=? char>=? char>? char? close-input-port close-output-port
          close-port complex? cond cond-expand cons current-error-port current-input-port
          current-output-port define define-syntax define-values denominator do dynamic-wind else
          eof-object eof-object? eq? equal? eqv? error-object-irritants error-object-message
          error-object? even? exact exact-integer-sqrt exact-integer? exact? expt features
          file-error? floor floor-quotient floor-remainder floor/ flush-output-port gcd
          get-output-bytevector get-output-string guard if include include-ci inexact inexact?
          input-port-open? input-port? integer->char integer? lambda lcm length let let*
          let*-values let-values letrec letrec* list list->string list->vector list-copy list-ref
          list-set! list-tail list? make-bytevector make-list make-parameter make-string
          make-vector max memq memv min modulo negative? newline not null? number->string number?
          numerator odd? open-input-bytevector open-input-string open-output-bytevector
          open-output-string or output-port-open? output-port? pair? parameterize peek-char peek-u8
          port? positive? procedure? quasiquote quote quotient raise raise-continuable rational?
          rationalize read-bytevector read-bytevector! read-char read-error? read-line read-string
          read-u8 real? remainder reverse round set! set-car! set-cdr! square string string->list
          string->number string->symbol string->utf8 string->vector string-append string-copy
          string-copy! string-fill! string-length string-map string-ref string-set! string<=?
          string<? string=? string>=? string>? string? substring symbol->string symbol=? symbol?
          syntax-error syntax-rules textual-port? truncate truncate-quotient truncate-remainder
          truncate/ u8-ready? unless unquote unquote-splicing utf8->string values vector
          vector->list vector->string vector-append vector-copy vector-copy! vector-fill!
          vector-length vector-ref vector-set! vector? when with-exception-handler write-bytevector
          write-char write-string write-u8 zero?
          (rename (r7rs:assoc assoc) (r7rs:define-record-type define-record-type)
                  (r7rs:error error) (r7rs:for-each for-each) (%let-syntax let-syntax)
                  (%letrec-syntax letrec-syntax) (r7rs:map map) (r7rs:member member)
                  (r7rs:string-for-each string-for-each) (r7rs:vector-for-each vector-for-each)
                  (r7rs:vector-map vector-map)))
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core control) (scm2rs core custom-ports)
          (scm2rs core exceptions) (scm2rs core features) (scm2rs core lists-r7rs)
          (scm2rs core ports)
          (scm2rs core records) (scm2rs core strings-r7rs) (scm2rs core vectors-r7rs)))
