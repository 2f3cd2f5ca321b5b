;;; Lazy streams: a sieve of primes, and the numbers that have no prime factor above seven.
(import (scheme base) (scheme lazy) (harness))

(define (rest stream) (force (cdr stream)))

(define (counting-from n step)
  (cons n (delay (counting-from (+ n step) step))))

(define (stream-map f stream)
  (cons (f (car stream)) (delay (stream-map f (rest stream)))))

(define (stream-ref stream index)
  (if (= index 0) (car stream) (stream-ref (rest stream) (- index 1))))

;; These two take increasing streams.
(define (union a b)
  (cond ((< (car a) (car b)) (cons (car a) (delay (union (rest a) b))))
        ((> (car a) (car b)) (cons (car b) (delay (union a (rest b)))))
        (else (cons (car a) (delay (union (rest a) (rest b)))))))

(define (without a b)
  (cond ((< (car a) (car b)) (cons (car a) (delay (without (rest a) b))))
        ((> (car a) (car b)) (without a (rest b)))
        (else (without (rest a) (rest b)))))

(define (odd-multiples primes)
  (let ((p (car primes)))
    (cons (* p p)
          (delay (union (counting-from (* p (+ p 2)) (* 2 p)) (odd-multiples (rest primes)))))))

(define (odd-primes)
  (cons 3 (delay (without (counting-from 5 2) (odd-multiples (odd-primes))))))

(define (smooth-numbers)
  (define (times n) (stream-map (lambda (x) (* x n)) all))
  (define all (cons 1 (delay (union (union (times 2) (times 3)) (union (times 5) (times 7))))))
  all)

(define (work n)
  (list (stream-ref (odd-primes) n) (stream-ref (smooth-numbers) n)))

(run-benchmark work 45000 '(545759 17712798052110336))
