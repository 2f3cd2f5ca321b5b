(display "Hello, world!")
(newline)
; expect: Hello, world!
