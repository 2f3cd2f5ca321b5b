;; A number that is absurdly large, or too large for the memory that there is, raises a condition,
;; and the program carries on.
; ulimit: -v 400000
; modes: no-stress no-sanitize no-aarch64
(import (scheme base) (srfi 151) (calculations))

(define (square-forever n) (square-forever (square n)))

(calculations "limits" (expt arithmetic-shift square-forever quotient)
  ((expt 2 (expt 2 40)) raises "too large")
  ((expt 7 (expt 10 30)) raises "too large")
  ((expt 2/3 -1000000000000) raises "too large")
  ((expt 1+i 1000000000000) raises "too large")
  ((arithmetic-shift 1 (expt 2 59)) raises "too large")
  ((arithmetic-shift -1 (expt 2 100)) raises "too large")
  ;; The heap has room for these numbers, but GMP has none to work on them.
  ((expt 3 400000000) raises "out of memory")
  ((square-forever (arithmetic-shift 1 200000000)) raises "out of memory")
  ((quotient (expt 10 100) (expt 10 99)) => 10))
; expect: limits: ok
