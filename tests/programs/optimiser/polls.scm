;;; Every way of making garbage for ever meets a poll, and frames keep only what they need.
; modes: no-stress no-sanitize
; expect-megabytes-below: 64
(import (scheme base) (scheme char) (scheme lazy) (scheme write))

(define (opaque x) (vector-ref (make-vector 1 x) 0))

;; Makes nothing but symbols, and holds one.
(define (churn name)
  (let ((kept (string->symbol name)))
    (do ((i 0 (+ i 1)))
        ((= i 3000000) kept)
      (string-set! name (remainder i 3) (integer->char (+ 32 (remainder i 1009))))
      (string-set! name 3 (integer->char (+ 32 (quotient i 1009))))
      (string->symbol name))))

(write (churn (make-string 8 #\k)))
(newline)
; expect: kkkkkkkk

;; The comparison allocates, although its result does not.
(define (count-matches a b n)
  (do ((i 0 (+ i 1)) (count 0 (if (string-ci=? a b) (+ count 1) count))) ((= i n) count)))
(write (count-matches (make-string 1000 #\ß) (make-string 1000 #\Ä) 20000))
(newline)
; expect: 0

;; The callee mentions its caller, so it is analysed second.
(define last-spinner #f)
(define (label n)
  (set! last-spinner spin)
  (let ((text (make-string 1000 #\a)) (digits (number->string n)))
    (string-append text text digits (number->string n 2) (number->string n 8) (number->string n 16))))
(define (spin) (do ((i 0 (+ i 1))) ((= i 100000) 'spun) (label i)))
(label 0)
(write (last-spinner))
(newline)
; expect: spun

;; On the way up, the only call is to a procedure that checks nothing.
(define (copies n finish)
  (if (= n 0) (make-string 1000000 #\a) (finish (string-copy (copies (- n 1) finish)))))
(write (string-length (copies 300 (opaque (lambda (x) x)))))
(newline)
; expect: 1000000

;; The thunk's closure holds the head of the stream, and must not outlive its use.
(define (from n) (delay (cons n (from (+ n 1)))))
(define (skip stream n) (if (= n 0) (car (force stream)) (skip (cdr (force stream)) (- n 1))))
(define (job stream a b c d e f) (lambda () (list (skip stream 3000000) a b c d e f)))
(write (((opaque job) (from 0) 1 2 3 4 5 6)))
(newline)
; expect: (3000000 1 2 3 4 5 6)
