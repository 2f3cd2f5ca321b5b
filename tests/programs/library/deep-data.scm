;;; A million levels of nesting, on a small C++ stack.
; modes: no-stress no-sanitize
; ulimit: -s 1024
(import (scheme base) (scheme write))

(define (nested wrap leaf)
  (do ((i 0 (+ i 1)) (x leaf (wrap x))) ((= i 1000000) x)))

(define (printed-length print x)
  (let ((port (open-output-string)))
    (print x port)
    (string-length (get-output-string port))))

(define (try wrap)
  (let ((x (nested wrap 'a)))
    (write (list (equal? x (nested wrap 'a))
                 (equal? x (nested wrap 'b))
                 (printed-length write x)
                 (printed-length write-shared x)))
    (newline)))

(try list) ; expect: (#t #f 2000001 2000001)
(try (lambda (x) (vector x (list 1)))) ; expect: (#t #f 7000001 7000001)

(define ring (make-list 1000000 0))
(write (list (list? ring) (length (map - ring)))) (newline) ; expect: (#t 1000000)

;; That is "#0=(", the elements with a space after each, and ". #0#)".
(set-cdr! (list-tail ring 999999) ring)
(write (list (list? ring) (equal? ring (cdr ring)) (printed-length display ring))) (newline)
; expect: (#f #t 2000010)
