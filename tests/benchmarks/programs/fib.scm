;;; Doubly recursive Fibonacci: calls and fixnum arithmetic.
;;; Group: kernel
(import (scheme base) (harness))

(define (fib n)
  (if (< n 2)
      n
      (+ (fib (- n 1)) (fib (- n 2)))))

(run-benchmark fib 40 102334155)
