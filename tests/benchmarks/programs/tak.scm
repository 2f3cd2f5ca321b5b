;;; Takeuchi's function: nested calls with three arguments.
;;; Group: kernel
(import (scheme base) (harness))

(define (tak x y z)
  (if (< y x)
      (tak (tak (- x 1) y z)
           (tak (- y 1) z x)
           (tak (- z 1) x y))
      z))

(run-benchmark (lambda (n) (tak (* 3 n) (* 2 n) n)) 11 22)
