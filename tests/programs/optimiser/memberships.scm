;;; A search of a quoted list gives the same answer when it has become comparisons.
(import (scheme base) (examples))

(define (opaque x) (vector-ref (make-vector 1 x) 0))

(define (operator? x) (if (memq x '(+ - *)) 'yes 'no))
(define (special? x) (if (memv x '(0 #\a 1.5 () #f)) 'yes 'no))
(define (absent? x) (not (member x '(a 2 "three" (4) 100000000000000000000))))

(define colours '(red green))
(define (colour? x) (if (memq x colours) 'yes 'no))

(examples "memberships"
  ((map operator? (opaque '(+ * / 1))) => (yes yes no no))
  ((map special? (opaque '(0 0. #\a 1.5 3/2 () #f #t))) => (yes no yes yes no yes yes no))
  ((special? (/ (opaque 3.) 2)) => yes)
  ((if (memv (- (opaque 0.)) '(0. 1)) 'yes 'no) => no)
  ((if (memv (/ (opaque 0.) 0.) '(+nan.0 1)) 'yes 'no) => yes)
  ((map absent? (list 'a (string-copy "three") (list 4) (expt 10 20) 5)) => (#f #f #f #f #t))
  ((cond ((memq (opaque 'b) '(a b c)) => length) (else #f)) => 2)
  ((if (memq (opaque 'c) '(a b . c)) 'yes 'no) raises memq)
  ((begin (set-car! colours 'blue) (map colour? (opaque '(red blue)))) => (no yes)))
; expect: memberships: ok
