;; On a branch cut, each inverse function takes the side that its formula in R7RS 6.2.6 gives.
(import (scheme base) (scheme complex) (scheme inexact) (scheme write))

(define (asin-by-formula z) (* -i (log (+ (* +i z) (sqrt (- 1 (* z z)))))))
(define (acos-by-formula z) (- (* 2 (atan 1)) (asin-by-formula z)))
(define (atan-by-formula z) (/ (- (log (+ 1 (* +i z))) (log (- 1 (* +i z)))) +2i))

(define (disagreements function formula)
  (let loop ((points '(2 -2 5/4 -5/4 +2i -2i +5/4i -5/4i +1/2i -1/2i 1/2 2-3i)))
    (cond ((null? points) '())
          ((< (magnitude (- (function (car points)) (formula (car points)))) 1e-9)
           (loop (cdr points)))
          (else (cons (car points) (loop (cdr points)))))))

(write (map disagreements (list asin acos atan) (list asin-by-formula acos-by-formula atan-by-formula)))
(newline)
; expect: (() () ())
