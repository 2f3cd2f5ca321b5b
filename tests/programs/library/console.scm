;;; The standard ports carry text and bytes.
; stdin: λ first
; stdin: AB
(import (scheme base) (scheme write))

(write (list (read-char) (read-line) (read-u8) (read-char) (read-line) (eof-object? (peek-char))))
(newline) ; expect: (#\λ " first" 65 #\B "" #t)

(write-bytevector #u8(#xCE #xBB))
(write-u8 10) ; expect: λ

(write-string "to the error port" (current-error-port))
; expect-error: to the error port
; expect-exit: 0
