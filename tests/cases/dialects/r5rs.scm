;; test: dialect r5rs
;;; The r5rs dialect folds case in `read` too, and has transcripts.
(DEFINE (Never-Called) (not-defined))
(transcript-on "transcript.txt")
(display "Mixed")
(newline)
(transcript-off)
(write (list (call-with-input-file "transcript.txt" read) (if '() 'True 'False)))
(newline)
