;;; Bignums: finds large primes by the Miller-Rabin test, with candidates from a 64-bit generator.
(import (scheme base) (harness))

(define word-size (expt 2 64))

(define (make-wide-random seed)
  (lambda (words)
    (do ((i 0 (+ i 1))
         (number 1 (+ (* number word-size) seed)))
        ((= i words) number)
      (set! seed (modulo (+ (* seed 6364136223846793005) 1442695040888963407) word-size)))))

(define (modular-power base exponent modulus)
  (do ((base base (modulo (square base) modulus))
       (exponent exponent (quotient exponent 2))
       (result 1 (if (odd? exponent) (modulo (* result base) modulus) result)))
      ((zero? exponent) result)))

(define (passes? n witness)
  (let halve ((odd (- n 1)) (twos 0))
    (if (even? odd)
        (halve (quotient odd 2) (+ twos 1))
        (let climb ((x (modular-power witness odd n)) (i 0))
          (cond ((= i twos) #f)
                ((or (= x (- n 1)) (and (= i 0) (= x 1))) #t)
                (else (climb (modulo (square x) n) (+ i 1))))))))

(define (prime? n)
  (and (= (gcd n (* 2 3 5 7 11 13 17 19 23 29 31 37)) 1)
       (passes? n 2)
       (passes? n 3)
       (passes? n 5)))

(define (next-prime n)
  (if (prime? n) n (next-prime (+ n 1))))

(define (work count)
  (let ((random (make-wide-random 12)))
    (do ((i 0 (+ i 1))
         (checksum 0 (mix checksum (next-prime (random (+ 1 (remainder i 8)))))))
        ((= i count) checksum))))

(run-benchmark work 100 598114012)
