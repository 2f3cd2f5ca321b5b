;; Seeded properties of the whole tower.
(import (scheme base) (scheme complex) (scheme write) (srfi 27) (srfi 151))

(random-source-pseudo-randomize! default-random-source 1 2)

(define (pick . choices) (list-ref choices (random-integer (length choices))))

;; Near a power of two, which is where carries and changes of representation are.
(define (boundary-integer)
  (* (pick 1 -1)
     (+ (expt 2 (pick 0 29 30 31 32 53 59 60 60 60 61 63 64 127 128 192)) (random-integer 5) -2)))

(define (some-integer)
  (pick (boundary-integer) (* (pick 1 -1) (random-integer (expt 2 (pick 8 30 60 64 128 400))))))

(define (some-rational)
  (pick (some-integer) (/ (some-integer) (+ 1 (abs (some-integer))))))

(define (some-flonum)
  (inexact (* (pick 1 -1) (random-integer (expt 2 53)) (expt 2 (- (random-integer 2100) 1130)))))

(define (some-exact-number)
  (make-rectangular (some-rational) (pick 0 (some-rational))))

(define (some-number)
  (pick (some-exact-number) (some-flonum) (make-rectangular (some-flonum) (some-flonum))))

(define (for-all title trials generate holds?)
  (do ((i 0 (+ i 1)))
      ((= i trials))
    (let* ((a (generate)) (b (generate)))
      (unless (holds? a b)
        (error title a b))))
  (display title)
  (newline))

(for-all "numbers survive number->string" 300 some-number
         (lambda (a b)
           (let ((radix (+ 2 (random-integer 35))))
             (and (eqv? (string->number (number->string a)) a)
                  (eqv? (string->number (number->string b radix) radix) b)))))
; expect: numbers survive number->string

;; The operations on the left are compiled in line. Those on the right work on operands so long
;; that GMP does them.
(define huge (expt 2 256))
(define (up n) (* n huge))
(define (down n) (/ n huge))

(for-all "fixnum arithmetic agrees with GMP" 2000 boundary-integer
         (lambda (a b)
           (and (eqv? (+ a b) (down (+ (up a) (up b))))
                (eqv? (- a b) (down (- (up a) (up b))))
                (eqv? (* a b) (down (down (* (up a) (up b)))))
                (eqv? (- a) (down (- (up a))))
                (eqv? (abs a) (down (abs (up a))))
                (eq? (< a b) (< (up a) (up b)))
                (eq? (= a b) (= (up a) (up b)))
                (eqv? (gcd a b) (down (gcd (up a) (up b))))
                (eqv? (bitwise-and a b) (down (bitwise-and (up a) (up b))))
                (eqv? (bitwise-ior a b) (down (bitwise-ior (up a) (up b))))
                (eqv? (bitwise-xor a b) (down (bitwise-xor (up a) (up b))))
                (let ((count (- (random-integer 140) 70)))
                  (eqv? (arithmetic-shift a count) (floor (* a (expt 2 count)))))
                (or (zero? b)
                    (and (eqv? (quotient a b) (quotient (up a) (up b)))
                         (eqv? (remainder a b) (down (remainder (up a) (up b))))
                         (eqv? (modulo a b) (down (modulo (up a) (up b))))
                         (eqv? (/ a b) (/ (up a) (up b))))))))
; expect: fixnum arithmetic agrees with GMP

(for-all "division and roots leave the right remainder" 1000 some-integer
         (lambda (a b)
           (let-values (((root rest) (exact-integer-sqrt (abs a)))
                        ((whole part) (floor/ a (+ (abs b) 1))))
             (and (= (+ (square root) rest) (abs a))
                  (<= 0 rest (* 2 root))
                  (= (+ (* whole (+ (abs b) 1)) part) a)
                  (<= 0 part (abs b))))))
; expect: division and roots leave the right remainder

(for-all "exact numbers form a field" 500 some-exact-number
         (lambda (a b)
           (and (eqv? (- (+ a b) b) a)
                (eqv? (* (+ a b) (- a b)) (- (square a) (square b)))
                (or (zero? b) (eqv? (* (/ a b) b) a)))))
; expect: exact numbers form a field

(for-all "exact results round as the hardware does" 500 some-flonum
         (lambda (a b)
           (and (= (inexact (exact a)) a)
                (= (inexact (+ (exact a) (exact b))) (+ a b))
                (= (inexact (* (exact a) (exact b))) (* a b))
                (or (zero? b) (= (inexact (/ (exact a) (exact b))) (/ a b)))
                (eq? (< (exact a) b) (< a b)))))
; expect: exact results round as the hardware does
