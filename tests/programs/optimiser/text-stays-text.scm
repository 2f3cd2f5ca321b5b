;;; Names and data that would be trouble if they reached C++ as they are.
; modes: all
(import (scheme base) (scheme write))

(define (|*/ #include "x" \\| class int) (if (pair? class) (cons int (|*/ #include "x" \\| (cdr class) int)) '()))
(define (|trigraph??/| sp self) (if (pair? sp) (cons self (|trigraph??/| (cdr sp) self)) '()))
(define (|line\nbreak| NULL errno) (if (pair? NULL) (cons errno (|line\nbreak| (cdr NULL) errno)) '()))
(define (main a-b a_b a.b) (list a-b a_b a.b))

(write (map (lambda (f) (f '(1) 'x)) (list |*/ #include "x" \\| |trigraph??/| |line\nbreak|)))
(write (apply main '(1 2 3)))
(newline)
; expect: ((x) (x) (x))(1 2 3)

(write (map (lambda (text) (map char->integer (string->list text)))
            (list "*/" "??/" "\\\"" "\x0;7" "\n" "λ" (symbol->string '|a\x0;"|))))
(newline)
; expect: ((42 47) (63 63 47) (92 34) (0 55) (10) (955) (97 0 34))

(write '(#0=(a . #0#) #1="shared" #1# #(1.5 1e300 -7 #\' 12345678901234567890 #u8(0 34))))
(write (let ((l '(#2=(x) #2#))) (eq? (car l) (cadr l))))
(newline)
; expect: (#0=(a . #0#) "shared" "shared" #(1.5 1.0e+300 -7 #\' 12345678901234567890 #u8(0 34)))#t
