;;; `do` loops over a vector: running totals, differences and a reversal, in place.
;;; Group: kernel
(import (scheme base) (harness))

(define (accumulate! v)
  (do ((i 1 (+ i 1)))
      ((= i (vector-length v)))
    (vector-set! v i (+ (vector-ref v i) (vector-ref v (- i 1))))))

(define (differences! v)
  (do ((i (- (vector-length v) 1) (- i 1)))
      ((= i 0))
    (vector-set! v i (- (vector-ref v i) (vector-ref v (- i 1))))))

(define (reverse-in-place! v)
  (do ((i 0 (+ i 1))
       (j (- (vector-length v) 1) (- j 1)))
      ((>= i j))
    (let ((item (vector-ref v i)))
      (vector-set! v i (vector-ref v j))
      (vector-set! v j item))))

(define (total v)
  (do ((i 0 (+ i 1))
       (sum 0 (+ sum (vector-ref v i))))
      ((= i (vector-length v)) sum)))

(define (work rounds)
  (let* ((random (make-random 1))
         (v (list->vector (tabulate 10000 (lambda (i) (random 1000))))))
    (do ((i 0 (+ i 1))
         (checksum 0 (begin
                       (accumulate! v)
                       (let ((sum (total v)))
                         (differences! v)
                         (reverse-in-place! v)
                         (mix checksum sum)))))
        ((= i rounds) checksum))))

(run-benchmark work 5000 266498935)
