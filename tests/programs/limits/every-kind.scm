;; Whatever takes the memory, the limit holds, one guard catches the error, and the program goes on.
; env: SCM2CPP_MAX_STACK=16M
; env: SCM2CPP_MAX_HEAP=32M
; modes: no-stress no-sanitize
; expect-megabytes-below: 160
(import (scheme base) (scheme char) (scheme complex) (scheme file) (scheme write)
        (srfi 1) (srfi 4) (srfi 151))

(define (show x) (write x) (newline))

;; The hoard is still alive when the clause starts to run.
(define hoard '())
(define (outcome thunk)
  (guard (e ((error-object? e) (set! hoard '()) 'caught))
    (thunk)
    'finished))
(define (hoarding make)
  (outcome (lambda () (do ((i 0 (+ i 1))) ((= i 5000000)) (set! hoard (cons (make i) hoard))))))

(define text (make-string 2000 #\x))
(define (port-of-text i)
  (let ((port (open-output-string))) (write-string text port) port))

(show (hoarding (lambda (i) (make-vector 1000000 i)))) ; expect: caught
(show (hoarding (lambda (i) (string->symbol (string-append text (number->string i)))))) ; expect: caught
(show (hoarding port-of-text)) ; expect: caught
(show (hoarding (lambda (i) (open-input-string text)))) ; expect: caught
(show (outcome (lambda ()
                 (let ((port (open-output-bytevector)) (bytes (make-bytevector 5000 1)))
                   (do ((i 0 (+ i 1))) ((= i 100000)) (write-bytevector bytes port))))))
; expect: caught
(show (outcome (lambda () (read-line (open-input-file "/dev/zero"))))) ; expect: caught
(show (outcome (lambda () (read-bytevector 500000000 (open-binary-input-file "/dev/zero")))))
; expect: caught

;; Garbage does not count.
(define (repeatedly count make)
  (outcome (lambda () (do ((i 0 (+ i 1))) ((= i count)) (set! hoard '()) (set! hoard (make i))))))
(define pieces (make-list 12500 text))
(show (repeatedly 4 (lambda (i) (make-f64vector 3000000 1.0)))) ; expect: finished
(show (repeatedly 4 (lambda (i) (apply string-append pieces)))) ; expect: finished
(show (repeatedly 50000 port-of-text)) ; expect: finished
(show (repeatedly 50000 (lambda (i) (string->symbol (string-append text (number->string i))))))
; expect: finished

;; Nor do the intermediate results of one call.
(define (agrees? operation start operands)
  (= (apply operation start operands) (fold (lambda (x so-far) (operation so-far x)) start operands)))
(define huge (expt 7 200000))
(show (list (agrees? * 1 (iota 12000 1))
            (agrees? / 1+i (iota 300 1))
            (agrees? / 1 (iota 9000 1))
            (agrees? + huge (iota 2000))
            (agrees? - (make-rectangular 1/3 huge) (iota 2000 1+i))
            (agrees? lcm huge (iota 1000 1))
            (agrees? bitwise-xor huge (iota 2000))))
; expect: (#t #t #t #t #t #t #t)
(define both-cases (list (make-string 20000 #\x3bb) (make-string 20000 #\x39b)))
(show (apply string-ci=? (concatenate (make-list 300 both-cases)))) ; expect: #t

;; An overflow passes through a handler at every level to the one that wants it.
(define (guarded n) (guard (e ((symbol? e) n)) (+ 1 (guarded (+ n 1)))))
(define (passing n) (with-exception-handler (lambda (e) (raise e)) (lambda () (+ 1 (passing n)))))
(show (outcome (lambda () (guarded 0)))) ; expect: caught
(show (outcome (lambda () (passing 0)))) ; expect: caught

;; A variable that is never read would not be assigned at all.
(show hoard) ; expect: ()
