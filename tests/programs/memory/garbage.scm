;; Whatever the kind of garbage, a loop that makes it stays small.
; modes: no-stress no-sanitize
; ulimit: -v 500000
; expect-megabytes-below: 64
(import (scheme base) (scheme lazy) (scheme write))

(define latest (vector #f))
(define (repeat name count make)
  (do ((i 0 (+ i 1))) ((= i count) (write name) (newline))
    (vector-set! latest 0 (make i))))

(repeat 'pairs 10000000 (lambda (i) (cons i i)))
; expect: pairs
(repeat 'vectors 1000000 (lambda (i) (make-vector 100 i)))
; expect: vectors
(repeat 'large 2000 (lambda (i) (make-bytevector (+ 500000 (* i 100)) 1)))
; expect: large
(repeat 'symbols 2000000 (lambda (i) (string->symbol (number->string i))))
; expect: symbols
(repeat 'ports 500000 (lambda (i) (let ((port (open-output-string))) (write i port) port)))
; expect: ports

(define (countdown n) (if (= n 0) (delay 'promises) (delay-force (countdown (- n 1)))))
(write (force (countdown 5000000)))
(newline)
; expect: promises

(define (integers-from n) (delay (cons n (integers-from (+ n 1)))))
(define (stream-ref stream n)
  (if (= n 0) (car (force stream)) (stream-ref (cdr (force stream)) (- n 1))))
(write (stream-ref (integers-from 0) 5000000))
(newline)
; expect: 5000000
