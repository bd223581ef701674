;;; Folding, unfolding, mapping and zipping, as SRFI 1 names them.
(library (scm2rs lists folds)
  (export fold fold-right pair-fold pair-fold-right reduce reduce-right unfold unfold-right count
          map-in-order map! append-map append-map! filter-map pair-for-each
          zip unzip1 unzip2 unzip3 unzip4 unzip5 reduce-from-right)
  (import (scm2rs syntax) (scm2rs primitives) (scm2rs core traversal) (scm2rs lists variants)
          (scm2rs lists loops) (only (scm2rs lists structure) join))

  (define (pair-fold-lists who measure combine seed lists)
    (fold-tails who measure (lambda (tails state) (apply combine (snoc tails state))) seed lists))

  (define-over-lists (fold combine seed) shortest fold-lists fold-list)
  (define-over-lists (fold-right combine seed) shortest fold-right-lists fold-right-list)
  (define-over-lists (pair-fold combine seed) shortest pair-fold-lists)
  (define-over-lists (pair-fold-right combine seed) shortest pair-fold-right-lists)

  (define (reduce combine identity items)
    (check-procedure 'reduce combine)
    (if (eq? (%length 'reduce items) 0)
        identity
        (fold-list 'reduce combine (car items) (cdr items))))

  (define (reduce-from-right who combine identity items)
    (check-procedure who combine)
    (%length who items)
    (reduce combine identity (reverse items)))

  (define-variants (reduce-right) (reduce-from-right combine identity items))

  ;; The elements in reverse in front of `tail`, and the seed that stopped the unfolding.
  (define (unfold-onto who stop? element successor seed tail)
    (check-procedure who stop?)
    (check-procedure who element)
    (check-procedure who successor)
    (let loop ((seed seed) (reversed tail))
      (if (stop? seed)
          (values reversed seed)
          (let ((reversed (cons (element seed) reversed)))
            (loop (successor seed) reversed)))))

  (define (unfold-forwards who stop? element successor seed make-tail)
    (check-procedure who make-tail)
    (let-values (((reversed seed) (unfold-onto who stop? element successor seed '())))
      (fold-list who cons (make-tail seed) reversed)))

  (define (unfold-backwards who stop? element successor seed tail)
    (let-values (((items seed) (unfold-onto who stop? element successor seed tail)))
      items))

  (define-variants (unfold)
    (unfold-forwards stop? element successor seed (make-tail (lambda (seed) '()))))
  (define-variants (unfold-right) (unfold-backwards stop? element successor seed (tail '())))

  (define (count-list who test items)
    (fold-list who (lambda (item total) (if (test item) (fx+ total 1) total)) 0 items))

  (define (count-lists who measure test lists)
    (length (filter-map-lists who measure test lists)))

  (define (append-map-list who procedure items)
    (join who (map-list who procedure items)))

  (define (append-map-lists who measure procedure lists)
    (join who (map-lists who measure procedure lists)))

  (define-over-lists (count test) shortest count-lists count-list)
  (define-over-lists (map-in-order procedure) shortest map-lists map-list)
  (define-over-lists (map! procedure) shortest map-lists!)
  (define-over-lists (filter-map procedure) shortest filter-map-lists filter-map-list)
  (define-over-lists (pair-for-each procedure) shortest pair-for-each-lists)
  (define-over-lists (append-map procedure) shortest append-map-lists append-map-list)
  ;; Linking the results in place would spoil them for a continuation that re-enters.
  (define-over-lists (append-map! procedure) shortest append-map-lists append-map-list)

  (define (zip items . more)
    (zip-lists 'zip shortest (cons items more)))

  (define (unzip who width rows)
    (%length who rows)
    (let loop ((tails rows) (remaining width) (columns '()))
      (cond ((eq? remaining 0) (apply values (reverse columns)))
            ((every-list who pair? tails)
             (loop (cdrs tails) (fx- remaining 1) (cons (cars tails) columns)))
            (else (%fail who "a row has too few elements" rows width)))))

  (define (unzip1 rows) (unzip 'unzip1 1 rows))
  (define (unzip2 rows) (unzip 'unzip2 2 rows))
  (define (unzip3 rows) (unzip 'unzip3 3 rows))
  (define (unzip4 rows) (unzip 'unzip4 4 rows))
  (define (unzip5 rows) (unzip 'unzip5 5 rows)))
