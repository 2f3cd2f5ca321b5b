;; SRFI 27.
(import (scheme base) (srfi 27) (calculations))

(define (draws count next)
  (do ((i 0 (+ i 1))
       (results '() (cons (next) results)))
      ((= i count) (reverse results))))

(define (sample source)
  (let ((next (random-source-make-integers source)))
    (draws 3 (lambda () (next (expt 2 59))))))

(define (seeded i j)
  (let ((source (make-random-source)))
    (random-source-pseudo-randomize! source i j)
    source))

(define (randomized)
  (let ((source (make-random-source)))
    (random-source-randomize! source)
    source))

(define (restored state)
  (let ((source (make-random-source)))
    (random-source-state-set! source state)
    source))

(define (default) default-random-source)

;; Whether the numbers are in [0, limit), and fall about evenly into its thirds.
(define (uniform? numbers limit)
  (let ((counts (vector 0 0 0)))
    (for-each (lambda (x)
                (let ((third (exact (floor (/ (* 3 x) limit)))))
                  (vector-set! counts third (+ (vector-ref counts third) 1))))
              numbers)
    (< 900 (apply min (vector->list counts)) (apply max (vector->list counts)) 1100)))

(define (uniform-integers? limit) (uniform? (draws 3000 (lambda () (random-integer limit))) limit))
(define (uniform-reals?) (uniform? (draws 3000 random-real) 1))

(define (reals . unit)
  (let ((numbers (draws 3000 (apply random-source-make-reals (seeded 3 4) unit))))
    (values (exact? (car numbers)) (positive? (apply min numbers)) (uniform? numbers 1))))

(calculations "random sources"
    (sample seeded randomized restored default uniform-integers? uniform-reals? reals equal? expt *
     make-random-source random-source? random-source-state-ref random-integer)
  ((random-source? (default)) => #t) ((random-source? #(1)) => #f)
  ((equal? (sample (make-random-source)) (sample (make-random-source))) => #t)
  ((equal? (sample (seeded 1 2)) (sample (seeded 1 2))) => #t)
  ((equal? (sample (seeded 1 2)) (sample (seeded 2 1))) => #f)
  ((equal? (sample (seeded 0 0)) (sample (seeded (expt 2 64) 0))) => #f)
  ((equal? (sample (randomized)) (sample (randomized))) => #f)
  ((equal? (sample (restored (random-source-state-ref (seeded 5 6)))) (sample (seeded 5 6))) => #t)
  ;; From this state the algorithm gives 11520, 0 and 1509978240, of which these are the top bits.
  ((sample (restored '(xoshiro256 1 2 3 4))) => (360 0 47186820))
  ((random-integer 1) => 0) ((uniform-integers? 3) => #t)
  ((uniform-integers? (* 3 (expt 2 58))) => #t) ((uniform-integers? (* 3 (expt 2 127))) => #t)
  ((uniform-reals?) => #t) ((reals) => #f #t #t) ((reals 1e-3) => #f #t #t)
  ((reals 1e-30) => #f #t #t) ((reals 1/1000) => #t #t #t)
  ((random-integer 0) raises "random-integer: expected a positive exact integer")
  ((reals 1) raises "between 0 and 1") ((seeded -1 0) raises "non-negative")
  ((restored '(xoshiro256 0 0 0 0)) raises "random-source-state-set!:")
  ((sample 5) raises "expected a random source"))
; expect: random sources: ok
