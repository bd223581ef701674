;;; Import and export forms, and macros that cross libraries.
(import (except (rename (rnrs) (else otherwise) (car cdr) (cdr car)) list)
        (only (rnrs base (6)) list)
        (check)
        (fixtures counter (1))
        (prefix (only (library (fixtures counter (and (1 (>= 2)) (not (2))))) next! marker) other:)
        (for (fixtures names) expand)
        (fixtures shapes)
        (fixtures late)
        (fixtures journal)
        (fixtures 7)
        (fixtures :1))

(check (list (car '(1 . 2)) (first '(1 . 2))) '(2 1))
(check (cond (#f 1) (otherwise 2)) 2)
(check (begin (next!) (other:next!) (peek)) 2)
(check (eq? next! other:next!) #t)
(check (begin (restart!) (peek)) 0)
(check escaped 'found)

;; Libraries with effects run once each, after their own imports.
(check (entries) '(early late))

(check (let ((tagged #f) (next! #f) (count 'mine)) (counting count)) '((counted 1) mine))
(check (list (classify marker) (classify other:marker) (classify otherwise) (classify else))
       '(marker marker else other))
(check (let ((marker 1)) (classify marker)) 'other)

(define-getter answer 42)
(check (answer-value) 42)
(check (let ((tag #f)) (tagging 1)) '(tagged 1))
(check (secret-named "-one") 1)
(check (let-syntax ((m (lambda (form) (recall 'square)))) (let ((make-shape #f)) (shape-sides (m)))) 4)

(define-record-type labelled (parent shape) (fields label))
(check (let ((value (make-labelled 3 'triangle))) (list (shape-sides value) (labelled-label value)))
       '(3 triangle))

;; An R7RS library's macro can assign its variables, and importers see the change.
(check (begin (add! 2) (add! (twice 3)) (list total (addition-count))) '(8 2))

(check-report)
