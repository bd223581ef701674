;;; Nausicaa's (streams) and (loops). They share their bindings with SRFI 41 and SRFI 42, whose
;;; tests cover them: importing both would fail if any but `stream->list` differed.
(import (rnrs) (streams) (except (srfi :41) stream->list) (loops) (srfi :42) (check))

(check (stream->list (stream 1 2 3)) '(1 2 3))
(check (stream->list (stream-from 5) 2) '(5 6))
(check (stream->list 2 (stream-from 5)) '(5 6))
(check-blames (stream->list (stream) 'all) 'stream->list)
(check (list-ec (: n 1 3) (:list x (stream->list (stream-range 0 n))) (cons n x))
       '((1 . 0) (2 . 0) (2 . 1)))

(check-report)
