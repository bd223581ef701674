#!r6rs
(import (rnrs))

(display "Hello, world!")
(newline)
