;;; Nausicaa: the list procedures as macros. Each expands into a call, and the optimiser decides
;;; whether to inline it.
(library (lists stx)
  (export and-fold-left*/stx and-fold-right*/stx and-null?/stx and/or-null?/stx
          append-reverse!/stx append-reverse/stx circular-list->list!/stx circular-list-copy/stx
          circular-list-length/stx circular-list/stx circular-list=/stx concatenate!/stx
          concatenate/stx count/stx drop-left/stx drop-right!/stx drop-right/stx drop/stx
          eighth/stx fifth/stx filter-map*/stx filter-map/stx fold*/stx fold-left*/stx
          fold-left/stx fold-right*/stx fold-right/stx fold/stx for-each*/stx iota/stx
          last-pair/stx last/stx list->circular-list!/stx list-copy/stx list-tabulate/reverse/stx
          list-tabulate/stx make-list/stx map!/stx map*!/stx map*/stx map-in-order*/stx
          map-in-order/stx ninth/stx or-null?/stx pair-for-each*/stx pair-for-each/stx
          position/stx reduce*/stx reduce/stx reverse!/stx seventh/stx sixth/stx split-at!/stx
          split-at/stx take!/stx take-left!/stx take-left/stx take-right/stx take/stx tenth/stx
          tree-copy/stx unfold-right/stx unfold/stx unzip1/stx unzip2/stx unzip3/stx unzip4/stx
          unzip5/stx zip*/stx zip/stx)
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core lists) fold-left fold-right map)
          (lists))

  ;; Defines each `name/stx` to call `name`, or the `procedure` of `(name procedure)`.
  (define-syntax define-calling-macros
    (lambda (form)
      (define (definition entry)
        (syntax-case entry ()
          ((name procedure)
           (let ((text (string-append (symbol->string (syntax->datum #'name)) "/stx")))
             #`(define-syntax #,(datum->syntax #'name (string->symbol text))
                 (syntax-rules ()
                   ((_ . operands) (procedure . operands))))))
          (name (definition #'(name name)))))
      (syntax-case form ()
        ((_ entry ...) #`(begin #,@(map definition #'(entry ...)))))))

  (define-calling-macros
    and-fold-left* and-fold-right* and-null? and/or-null? append-reverse! append-reverse
    circular-list->list! circular-list-copy circular-list-length circular-list circular-list=
    concatenate! concatenate count drop-left drop-right! drop-right eighth fifth filter-map*
    filter-map fold* fold-left* fold-left fold-right* fold-right fold for-each* iota last-pair
    last list->circular-list! list-copy list-tabulate/reverse list-tabulate make-list map! map*!
    map* map-in-order* ninth or-null? pair-for-each* pair-for-each position reduce* reduce
    reverse! seventh sixth split-at! split-at take-left! take-left take-right tenth tree-copy
    unfold-right unfold unzip1 unzip2 unzip3 unzip4 unzip5 zip* zip (take take-left)
    (drop drop-left) (take! take-left!) (map-in-order map)))
