;;; Cells, and the dynamic binding of cells and of variables.
(library (scm2rs mit cells)
  (export make-cell cell? cell-contents set-cell-contents! bind-cell-contents! fluid-let)
  (import (scm2rs syntax) (scm2rs primitives) (only (scm2rs core control) dynamic-wind)
          (scm2rs core records) (only (scm2rs core traversal) check-procedure))

  (define-record-type cell
    (fields (mutable contents cell-contents set-cell-contents!))
    (opaque #t))

  ;; Exchanging the two values on each entry and exit keeps the changes made to either.
  (define (bind-cell-contents! cell object thunk)
    (define (swap!)
      (let ((held (cell-contents cell)))
        (set-cell-contents! cell object)
        (set! object held)))
    (unless (cell? cell) (%expected 'bind-cell-contents! "a cell" cell))
    (check-procedure 'bind-cell-contents! thunk)
    (dynamic-wind swap! thunk swap!))

  (define-syntax fluid-let
    (lambda (form)
      (syntax-case form ()
        ((_ () first rest ...) #'(let () first rest ...))
        ((_ ((variable value) ...) first rest ...)
         (with-syntax (((other ...) (generate-temporaries #'(variable ...))))
           #'(let ((other value) ...)
               (define (swap!)
                 (let ((held variable)) (set! variable other) (set! other held))
                 ...)
               (dynamic-wind swap! (lambda () first rest ...) swap!))))
        (_ (syntax-violation #f "expected (fluid-let ((variable value) ...) body ...)" form))))))
