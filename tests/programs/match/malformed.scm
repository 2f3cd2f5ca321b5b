;; Mistakes in patterns are found at transpile time.
(import (scheme base) (scm2cpp match))

(match '(1) (... 1))
; expect-diagnostic: error: syntax error: this must follow a pattern in a list or vector
(match 1 (x))
; expect-diagnostic: error: syntax error: a match clause is (pattern body ...)
(match 1 ((set! store) store))
; expect-diagnostic: error: syntax error: a set! pattern must stand for part of a pair, vector or record
