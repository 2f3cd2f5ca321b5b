;; The clauses of a match are part of the procedure around them, however many were tried first.
(import (scheme base) (scheme write) (scm2cpp match))

(define (area shape)
  (match shape
    (('point) 0)
    (('line _) 0)
    (('squares (side) ...) (+ 0 (car side)))))

(display (area (list 'squares)))
; expect-error: in area, at backtrace.scm:8:33
