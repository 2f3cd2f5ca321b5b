;;; Output that cannot be written when the program ends is an error.
(import (scheme base) (scheme file))

(define port (open-output-file "/dev/full"))
(write-string "never stored" port)
; expect-error: cannot write (No space left on device): "/dev/full"
