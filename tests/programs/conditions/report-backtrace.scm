;; The report names the failing operation and every call above it, inlined or not.
(import (scheme base) (scheme write))

(define (head items) (car items))
(define (descend n items)
  (if (= n 0)
      (+ 1 (head items))
      (* 2 (descend (- n 1) items))))

(display "flushed first\n")
(display (descend 1000 (string->symbol "oops")))
; expect: flushed first
; expect-error: report-backtrace.scm:4:22: error: car: expected a pair, got oops
; expect-error: in head, at
; expect-error: report-backtrace.scm:7:12
; expect-error: that call is repeated 999 more times
; expect-error: in the top level, at
