;; A failure inside the standard library is reported at the user's call, even a tail call, and even
;; after a guard has declined it.
(import (scheme base) (scheme write))

(define (doubles items)
  (map (lambda (n) (* n 2)) items))

(define table (vector doubles))
(display (guard (e ((string? e) e))
           ((vector-ref table 0) (string->symbol "oops"))))
; expect-error: report-library.scm:6:3: error: map: expected
