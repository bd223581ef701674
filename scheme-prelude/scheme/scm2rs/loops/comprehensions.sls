;;; The eager comprehensions, each a way to accumulate over qualifiers.
(library (scm2rs loops comprehensions)
  (export do-ec list-ec append-ec string-ec string-append-ec vector-ec vector-of-length-ec
          sum-ec product-ec min-ec max-ec any?-ec every?-ec first-ec last-ec fold-ec fold3-ec)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs loops engine)
          (only (scm2rs arguments) check-natural))

  (define-syntax do-ec
    (syntax-rules ()
      ((_ qualifier ... command)
       (accumulate (state (if #f #f)) #f (qualifier ...) (begin command state)))))

  (define-syntax fold-ec
    (syntax-rules ()
      ((_ initial qualifier ... expression combine)
       (accumulate (state initial) #f (qualifier ...) (combine expression state)))))

  (define-syntax fold3-ec
    (syntax-rules ()
      ((_ default qualifier ... expression start combine)
       (let ((result (accumulate (state nothing) #f (qualifier ...)
                       (let ((value expression))
                         (if (eq? state nothing) (start value) (combine value state))))))
         (if (eq? result nothing) default result)))))

  ;; Defines `name` as `template`, in which `operands` stands for the qualifiers and expression.
  (define-syntax define-comprehension
    (syntax-rules ()
      ((_ (name . operands) template)
       (define-syntax name (syntax-rules () ((_ . operands) template))))))

  (define-comprehension (list-ec qualifier ... expression)
    (reverse (fold-ec '() qualifier ... expression cons)))

  (define-comprehension (append-ec qualifier ... expression)
    (apply append (list-ec qualifier ... expression)))

  (define-comprehension (string-ec qualifier ... expression)
    (list->string (list-ec qualifier ... expression)))

  (define-comprehension (string-append-ec qualifier ... expression)
    (apply string-append (list-ec qualifier ... expression)))

  (define-comprehension (vector-ec qualifier ... expression)
    (list->vector (list-ec qualifier ... expression)))

  (define-comprehension (vector-of-length-ec size qualifier ... expression)
    (let ((result (make-result-vector size)))
      (check-filled result
                    (accumulate (count 0) #f (qualifier ...) (store! result count expression)))))

  (define (make-result-vector size)
    (check-natural 'vector-of-length-ec size)
    (make-vector size))

  (define (store! result count value)
    (unless (fx<? count (vector-length result))
      (%fail 'vector-of-length-ec "more values than the given length" (vector-length result)))
    (vector-set! result count value)
    (fx+ count 1))

  (define (check-filled result count)
    (if (fx=? count (vector-length result))
        result
        (%fail 'vector-of-length-ec "fewer values than the given length" (vector-length result))))

  (define-comprehension (sum-ec qualifier ... expression)
    (fold-ec 0 qualifier ... expression +))

  (define-comprehension (product-ec qualifier ... expression)
    (fold-ec 1 qualifier ... expression *))

  (define-comprehension (min-ec qualifier ... expression)
    (fold3-ec (%fail 'min-ec "the sequence is empty") qualifier ... expression min min))

  (define-comprehension (max-ec qualifier ... expression)
    (fold3-ec (%fail 'max-ec "the sequence is empty") qualifier ... expression max max))

  (define-comprehension (any?-ec qualifier ... test)
    (accumulate (found? #f) found? (qualifier ...) (if test #t #f)))

  (define-comprehension (every?-ec qualifier ... test)
    (not (any?-ec qualifier ... (not test))))

  (define-comprehension (first-ec default qualifier ... expression)
    (let* ((fallback default)
           (result (accumulate (state nothing) (not (eq? state nothing)) (qualifier ...)
                     expression)))
      (if (eq? result nothing) fallback result)))

  (define-comprehension (last-ec default qualifier ... expression)
    (accumulate (state default) #f (qualifier ...) expression)))
