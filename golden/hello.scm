;;; The least that a program becomes.
(import (scheme base) (scheme write))

(display "Hello, world!")
(newline)
