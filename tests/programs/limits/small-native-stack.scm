;; Arithmetic on large numbers does not depend on `ulimit -s`.
; ulimit: -s 96
; modes: no-stress no-sanitize no-aarch64
(import (scheme base) (scheme write))

(define (check digits)
  (let* ((common (expt 7 digits))
         (a (* common (expt 3 digits)))
         (b (* common (+ (expt 3 digits) 1))))
    (and (= (gcd a b) common)
         (= (quotient (* a b) a) b)
         (let-values (((root rest) (exact-integer-sqrt (* a a)))) (= root a))
         (= (string->number (number->string a)) a)
         (< (/ a b) (/ b a))
         (= (inexact (/ a b)) 1.0))))

(write (map check '(1000 2500 20000 60000 200000))) ; expect: (#t #t #t #t #t)
(newline)
