;;; A loop that makes nothing but symbols still collects, and keeps the symbols that it holds.
; modes: no-stress no-sanitize
; expect-megabytes-below: 64
(import (scheme base) (scheme write))

(define (churn name)
  (let ((kept (string->symbol name)))
    (do ((i 0 (+ i 1)))
        ((= i 3000000) kept)
      (string-set! name (remainder i 3) (integer->char (+ 32 (remainder i 1009))))
      (string-set! name 3 (integer->char (+ 32 (quotient i 1009))))
      (string->symbol name))))

(write (churn (make-string 8 #\k)))
(newline)
; expect: kkkkkkkk
