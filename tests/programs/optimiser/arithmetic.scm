;;; Open-coded and specialised arithmetic agrees with the tower, at the edges of each fast path.
; modes: all
(import (scheme base) (scheme inexact) (scheme write) (srfi 151) (examples))

(define largest 1152921504606846975)
(define smallest -1152921504606846976)

;; Through a vector, so that nothing is known of the value.
(define (opaque x) (vector-ref (make-vector 1 x) 0))

(examples "fixnum edges"
  ((+ (opaque largest) 1) => 1152921504606846976)
  ((+ largest 1) => 1152921504606846976)
  ((- (opaque smallest) 1) => -1152921504606846977)
  ((- (opaque smallest)) => 1152921504606846976)
  ((abs (opaque smallest)) => 1152921504606846976)
  ((* (opaque 1073741824) (opaque 1073741824)) => 1152921504606846976)
  ((quotient (opaque smallest) (opaque -1)) => 1152921504606846976)
  ((quotient smallest -1) => 1152921504606846976)
  ((modulo (opaque -7) 4) => 1)
  ((modulo (opaque 7) -4) => -1)
  ((remainder (opaque -7) 4) => -3)
  ((arithmetic-shift (opaque 1) 60) => 1152921504606846976)
  ((arithmetic-shift (opaque -1) 60) => -1152921504606846976)
  ((arithmetic-shift (opaque -5) -100) => -1)
  ((exact (opaque 1e18)) => 1000000000000000000)
  ((exact (opaque 0.5)) => 1/2)
  ((quotient (opaque 1) 0) raises quotient)
  ((< 2 1 (opaque 'a)) raises <))
; expect: fixnum edges: ok

(examples "signs of divisors"
  ((quotient (opaque 7) (opaque -2)) => -3)
  ((quotient (opaque smallest) (opaque -2)) => 576460752303423488)
  ((remainder (opaque 7) (opaque -2)) => 1)
  ((remainder (opaque smallest) (opaque -1)) => 0)
  ((modulo (opaque 7) (opaque -2)) => -1)
  ((modulo (opaque -7) (opaque -2)) => -1)
  ((modulo (opaque 8) (opaque -2)) => 0)
  ((modulo (opaque smallest) (opaque -1)) => 0)
  ((floor-quotient (opaque 7) (opaque 2)) => 3)
  ((floor-quotient (opaque -7) (opaque 2)) => -4)
  ((floor-quotient (opaque 7) (opaque -2)) => -4)
  ((modulo (opaque 7) (opaque 0)) raises modulo))
; expect: signs of divisors: ok

(examples "more than two operands"
  ((min (opaque 3) 1 (opaque 2)) => 1)
  ((max (opaque 3) 1. (opaque 2)) => 3.)
  ((max (opaque 1/3) (opaque largest) (+ largest 1)) => 1152921504606846976)
  ((min (* (opaque 2.) 1.) (* (opaque +nan.0) 1.) 0.) => +nan.0)
  ((max (* (opaque +nan.0) 1.) (* (opaque 2.) 1.)) => +nan.0)
  ((min 1 2 (opaque 'a)) raises min)
  ((bitwise-xor (opaque 1) 2 (opaque 7)) => 4)
  ((bitwise-and (opaque -1) (+ largest 2) 3) => 1)
  ((bitwise-ior 1 (opaque 1.) 2) raises bitwise-ior)
  ((apply + (list largest largest 2)) => 2305843009213693952))
; expect: more than two operands: ok

(examples "loops that leave the fixnums"
  ((do ((i (- largest 2) (+ i 1)) (n 0 (+ n 1))) ((= n 4) i)) => 1152921504606846977)
  ((do ((i 288230376151711743 (+ i 1))) ((> i 288230376151711745) i)) => 288230376151711746)
  ((do ((i 1 (* i 3)) (n 0 (+ n 1))) ((= n 40) i)) => 12157665459056928801)
  ((do ((i 0 (- i 576460752303423488)) (n 0 (+ n 1))) ((= n 3) i)) => -1729382256910270464))
; expect: loops that leave the fixnums: ok

;; Enough values to fill the registers, each of which must outlast the slow paths of the others.
(define (successors a b c d e f g h i j k l)
  (vector (+ a 1) (+ b 1) (+ c 1) (+ d 1) (+ e 1) (+ f 1) (- g 1) (- h 1) (* i 2) (* j 2)
          (< k 1) (= l 1) a b c d e f g h i j k l))

(examples "registers across slow paths"
  ((apply (opaque successors) (list 1/2 1.5 largest +i 5 1e300 smallest 8.5 largest 1/4 1/2 1.))
   => #(3/2 2.5 1152921504606846976 1+i 6 1e300 -1152921504606846977 7.5 2305843009213693950 1/2 #t #t
        1/2 1.5 1152921504606846975 +i 5 1e300 -1152921504606846976 8.5 1152921504606846975 1/4 1/2
        1.))
  ((+ (opaque 'a) 1) raises +))
; expect: registers across slow paths: ok

;; Enough to fill the registers again, in a loop that makes the collector run many times.
(define (churn turns)
  (let loop ((n 0) (a 1) (b 2) (c 3) (d 4) (e 5) (x 0.) (y 1.) (last '()))
    (if (= n turns)
        (list a b c d e x y last)
        (loop (+ n 1) b c d e a (+ x .5) (- y) (list n n n n)))))

(examples "registers across collections"
  ((churn (opaque 200001)) => (2 3 4 5 1 100000.5 -1. (200000 200000 200000 200000))))
; expect: registers across collections: ok

(define (relations a b) (list (< a b) (<= a b) (= a b) (>= a b) (> a b)))
(define (relate a b) ((opaque relations) a b))

(examples "comparing two unknowns"
  ((relate 1.5 2.5) => (#t #t #f #f #f))
  ((relate -1.5 -2.5) => (#f #f #f #t #t))
  ((relate 2.5 2.5) => (#f #t #t #t #f))
  ((relate 0. -0.) => (#f #t #t #t #f))
  ((relate 1e300 1.5) => (#f #f #f #t #t))
  ((relate +nan.0 +nan.0) => (#f #f #f #f #f))
  ((relate 1.5 +nan.0) => (#f #f #f #f #f))
  ((relate 9007199254740992. 9007199254740993) => (#t #t #f #f #f))
  ((relate 1/2 .5) => (#f #t #t #t #f))
  ((relate 1.5 'a) raises <))
; expect: comparing two unknowns: ok

;; These are guessed to work on flonums.
(define (blend a b) (+ (* a 0.5) (* a b) (- b)))
(define (norm a b) (sqrt (+ (* a a) (* b b))))
(define (total items) (do ((l items (cdr l)) (sum 0 (+ sum (* (car l) 1.)))) ((null? l) sum)))

(examples "wrong guesses"
  ((blend (opaque 2.) (opaque 3.)) => 4.)
  ((blend (opaque 2) (opaque 1/2)) => 1.5)
  ((blend (opaque 2e300) (opaque 1.)) => 3e300)
  ((blend (opaque +2i) (opaque 0)) => 0.+1.i)
  ((blend (opaque 'a) 1) raises *)
  ((norm (opaque 3) (opaque 4)) => 5)
  ((norm (opaque 3.) (opaque 4)) => 5.)
  ((sqrt (* (opaque -2.) 2.)) => 0.+2.i)
  ((total '()) => 0)
  ((total (list 1 1/2 1e-300)) => 1.5)
  ((/ (* (opaque 1.) 2.) 0) raises /)
  ((= (* (opaque 1.) 9007199254740992.) 9007199254740993) => #f)
  ((< (* (opaque 0.) +inf.0) 1) => #f)
  ((>= (* (opaque 0.) +inf.0) 1) => #f)
  ((- (* (opaque 0.) 1.)) => -0.))
; expect: wrong guesses: ok

;; Raw doubles in frames, across collections and a deep recursion.
(define (series n x)
  (if (= n 0) x (+ (* x 1e-200) (begin (make-vector 20) (series (- n 1) (+ x 1.))))))
(write (series 100000 0.))
(newline)
; expect: 100000.0
