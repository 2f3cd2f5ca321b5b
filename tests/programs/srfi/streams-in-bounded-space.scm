;; Each of these passes over more elements than the heap could hold.
; env: SCM2CPP_MAX_HEAP=32M
; modes: no-stress no-sanitize
(import (scheme base) (scheme write) (srfi 41))

(define n 1000000)
(define (show x) (write x) (newline))

(show (stream-ref (stream-filter (lambda (x) (= (remainder x n) 0)) (stream-from 0)) 2))
; expect: 2000000
(show (stream-car (stream-drop n (stream-map - (stream-from 0)))))
; expect: -1000000
(show (stream-fold + 0 (stream-of x (x in (stream-range 0 n)) (> x (- n 2)))))
; expect: 999999
(show (stream-length (stream-concat (stream-take n (stream-constant stream-null)))))
; expect: 0
