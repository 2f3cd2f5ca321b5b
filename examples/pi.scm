;;; Prints the digits of pi, ten to a group. Exact integers have no fixed size, so try a million:
;;;
;;;   scm2cpp --run examples/pi.scm 1000000
(import (scheme base) (scheme process-context) (scheme write))

;; Terms FROM to TO of the Chudnovskys' series, as three integers. Splitting the range in half keeps
;; the operands of each multiplication the same size, which is when bignums are fastest.
(define (series from to)
  (if (= (- to from) 1)
      (let ((p (- (* (- (* 6 from) 5) (- (* 2 from) 1) (- (* 6 from) 1)))))
        (values p
                (* (expt from 3) (/ (expt 640320 3) 24))
                (* p (+ 13591409 (* 545140134 from)))))
      (let*-values (((middle) (quotient (+ from to) 2))
                    ((p1 q1 r1) (series from middle))
                    ((p2 q2 r2) (series middle to)))
        (values (* p1 p2) (* q1 q2) (+ (* r1 q2) (* p1 r2))))))

;; Pi times ten to the PLACES, rounded down. Each term gives fourteen more digits.
(define (scaled-pi places)
  (let*-values (((spare) 20)
                ((p q r) (series 1 (+ 2 (quotient (+ places spare) 14))))
                ((root rest) (exact-integer-sqrt (* 10005 (expt 100 (+ places spare))))))
    (quotient (* 426880 root q) (* (+ (* 13591409 q) r) (expt 10 spare)))))

(define (print-pi places)
  (let ((digits (number->string (scaled-pi places))))
    (display "3.")
    (do ((i 0 (+ i 10)))
        ((>= i places) (newline))
      (unless (= i 0)
        (display (if (= (remainder i 50) 0) "\n  " " ")))
      (write-string digits (current-output-port) (+ i 1) (+ (min (+ i 10) places) 1)))))

(define (usage)
  (display "usage: pi [PLACES]\n" (current-error-port))
  (exit 2))

(let* ((arguments (cdr (command-line)))
       (places (if (null? arguments) 100 (string->number (car arguments)))))
  (if (and (exact-integer? places) (positive? places))
      (print-pi places)
      (usage)))
; expect: 3.1415926535 8979323846 2643383279 5028841971 6939937510
; expect:   5820974944 5923078164 0628620899 8628034825 3421170679
