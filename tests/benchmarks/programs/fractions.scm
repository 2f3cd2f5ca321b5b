;;; Exact ratios: Bernoulli numbers, whose terms are bignums, and dice odds, whose terms are small.
(import (scheme base) (harness))

;; By the Akiyama-Tanigawa recurrence.
(define (bernoulli n)
  (let ((row (make-vector (+ n 1) 0)))
    (do ((m 0 (+ m 1)))
        ((> m n) (vector-ref row 0))
      (vector-set! row m (/ 1 (+ m 1)))
      (do ((j m (- j 1)))
          ((= j 0))
        (vector-set! row (- j 1) (* j (- (vector-ref row (- j 1)) (vector-ref row j))))))))

(define (add-odds a b)
  (cond ((null? a) b)
        ((null? b) a)
        (else (cons (+ (car a) (car b)) (add-odds (cdr a) (cdr b))))))

;; A distribution is the list of the chances of 0, 1, 2 and so on.
(define (add-die odds sides)
  (do ((face 0 (+ face 1))
       (shifted (map (lambda (chance) (/ chance sides)) odds) (cons 0 shifted))
       (total '() (add-odds total shifted)))
      ((= face sides) total)))

(define (best-chance dice sides)
  (do ((i 0 (+ i 1))
       (odds '(1) (add-die odds sides)))
      ((= i dice) (apply max odds))))

(define (work n)
  (let ((chances (tabulate n (lambda (i) (best-chance 10 (+ 2 (remainder i 11)))))))
    (mix (numerator (apply + chances)) (numerator (bernoulli n)))))

(run-benchmark work 350 975800147)
