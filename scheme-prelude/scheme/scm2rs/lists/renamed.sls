;;; The operations of SRFI 1 that Nausicaa offers under other names or with other rules. Mostly, a
;;; name with a star accepts lists of unequal length and the name without it does not.
(library (scm2rs lists renamed)
  (export take-left take-left! drop-left dotted-list? list=? zip zip* fold* fold-right* pair-fold*
          reduce* map* map-in-order* map! map*! filter-map filter-map* for-each* pair-for-each
          pair-for-each* remove* remove*! any any* every every* list-index list-index*
          member* assoc* lset<=? lset=?)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal) (scm2rs core mapping)
          (only (scm2rs core lists) find-tail-for find-entry-for)
          (scm2rs lists variants) (scm2rs lists loops)
          (rename (scm2rs lists structure) (dotted-list? improper-list?))
          (only (scm2rs lists folds) reduce-from-right)
          (only (scm2rs lists searches) reject reject! lists-equal?)
          (only (scm2rs lists sets) subsets? sets-equal?))

  (define (dotted-list? object)
    (and (pair? object) (improper-list? object)))

  (define (zip items . more) (zip-lists 'zip same-length (cons items more)))
  (define (zip* items . more) (zip-lists 'zip* shortest (cons items more)))

  (define-variants (take-left) (copy-front items count))
  (define-variants (take-left!) (cut-front! items count))
  (define-variants (drop-left) (tail-after items count))
  (define-variants (list=?) (lists-equal? same? . lists))
  (define-variants (lset<=?) (subsets? same? . lists))
  (define-variants (lset=?) (sets-equal? same? . lists))
  (define-variants (reduce*) (reduce-from-right combine identity items))
  (define-variants (remove*) (reject drop? items))
  (define-variants (remove*!) (reject! drop? items))

  ;; An empty list makes `every` true even beside longer ones.
  (define (same-length-unless-empty who tails lists)
    (if (memq '() lists) 0 (same-length who tails lists)))

  (define-over-lists (fold* combine seed) shortest fold-right-lists fold-right-list)
  (define-over-lists (fold-right* combine seed) shortest fold-right-lists fold-right-list)
  (define-over-lists (pair-fold* combine seed) shortest pair-fold-right-lists)
  (define-over-lists (map* procedure) shortest map-lists map-list)
  (define-over-lists (map-in-order* procedure) shortest map-lists map-list)
  (define-over-lists (map! procedure) same-length map-lists!)
  (define-over-lists (map*! procedure) shortest map-lists!)
  (define-over-lists (filter-map procedure) same-length filter-map-lists filter-map-list)
  (define-over-lists (filter-map* procedure) shortest filter-map-lists filter-map-list)
  (define-over-lists (pair-for-each procedure) same-length pair-for-each-lists)
  (define-over-lists (pair-for-each* procedure) shortest pair-for-each-lists)
  (define-over-lists (any test) same-length any-lists any-list)
  (define-over-lists (any* test) shortest any-lists any-list)
  (define-over-lists (every test) same-length-unless-empty every-lists every-list)
  (define-over-lists (every* test) shortest every-lists every-list)
  (define-over-lists (list-index test) same-length index-lists index-list)
  (define-over-lists (list-index* test) shortest index-lists index-list)

  (define for-each* (for-each-lambda 'for-each* walk-shortest %shortest-length))

  (define (tail-with who wanted items same?)
    (check-procedure who same?)
    (find-tail-for who (item items) (same? wanted item)))

  (define (entry-with who wanted entries same?)
    (check-procedure who same?)
    (find-entry-for who (key entries) (same? wanted key)))

  (define-variants (member*) (tail-with wanted items (same? equal?)))
  (define-variants (assoc*) (entry-with wanted entries (same? equal?))))
