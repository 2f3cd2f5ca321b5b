;; `exit` runs the outstanding `after` thunks, and no handler sees it.
(import (scheme base) (scheme write) (scheme process-context))

(dynamic-wind
  list
  (lambda () (guard (e (#t (display "caught"))) (exit 3)))
  (lambda () (display "after\n")))
(display "not reached")
; expect: after
; expect-exit: 3
