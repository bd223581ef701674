;; test: dialect r5rs
(DEFINE Greeting 'Hello)
(Display (list greeting "Kept" #\A))
(NEWLINE)
