;; `emergency-exit` runs no thunks, but output is not lost.
(import (scheme base) (scheme write) (scheme process-context))

(dynamic-wind
  (lambda () (display "before\n"))
  (lambda () (emergency-exit #f))
  (lambda () (display "after\n")))
; expect: before
; expect-exit: 1
