;; Tail calls of every kind take no space, on a small C++ stack.
; modes: all no-stress no-sanitize
; ulimit: -s 1024
; expect-megabytes-below: 64
(import (scheme base) (scheme write))

(define turns 10000000)
(define (show value) (write value) (newline))

(define (ping n) (if (= n 0) 'ping (pong (- n 1))))
(define (pong n) (if (= n 0) 'pong (ping (- n 1))))
(show (ping turns))
; expect: ping

(define steps (make-vector 2))
(define (step index) (lambda (n) (if (= n 0) index ((vector-ref steps (- 1 index)) (- n 1)))))
(vector-set! steps 0 (step 0))
(vector-set! steps 1 (step 1))
(show ((vector-ref steps 1) turns))
; expect: 1

(define (by-apply n) (if (= n 0) 'apply (apply by-apply (list (- n 1)))))
(define (by-call/cc n) (if (= n 0) 'call/cc (call/cc (lambda (k) (by-call/cc (- n 1))))))
(define (by-values n) (if (= n 0) 'values (call-with-values (lambda () (- n 1)) by-values)))
(define (by-guard n) (if (= n 0) 'guard (guard (e (#t (by-guard e))) (raise (- n 1)))))
(show (list (by-apply turns) (by-call/cc turns) (by-values turns) (by-guard (/ turns 5))))
; expect: (apply call/cc values guard)
