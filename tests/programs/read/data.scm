;;; `read` on every kind of datum, and on ports that hold more than one.
(import (scheme base) (scheme file) (scheme read) (scheme write))

(define (parse text) (read (open-input-string text)))
(define (show value) (write value) (newline))
(define (read-all port)
  (let loop ((data '()))
    (let ((datum (read port)))
      (if (eof-object? datum) (reverse data) (loop (cons datum data))))))
(define (show-all text) (show (read-all (open-input-string text))))

(show-all "#t #false 12 -3 #x1F 1.5 6/4 123456789012345678901234567890 1+2i")
; expect: (#t #f 12 -3 31 1.5 3/2 123456789012345678901234567890 1+2i)
(show-all "#\\a #\\space #\\x3bb \"a\\n\\x41;\" |a b| 1+ ... -")
; expect: (#\a #\space #\λ "a\nA" |a b| |1+| ... -)
(show-all "() (a . b) (a . (b)) [a] #(1 #()) #u8(1 255)")
; expect: (() (a . b) (a b) (a) #(1 #()) #u8(1 255))
(show (equal? (parse "('a `b ,c ,@d)") '((quote a) (quasiquote b) (unquote c) (unquote-splicing d))))
; expect: #t
(show-all "; line\r#| a #| b |# |# x #;(y) (a #;b . #;c d #;e) ; last") ; expect: (x (a . d))
(show-all "#s8(-1) #f64(0.5 2) #u64(18446744073709551615)")
; expect: (#s8(-1) #f64(0.5 2.0) #u64(18446744073709551615))
(show-all "") ; expect: ()
(show (parse "\"a\r\nb\\\r\n  c\"")) ; expect: "a\nbc"
(show (parse "|a\rb|")) ; expect: |a\rb|

;; A directive lasts as long as its port.
(show-all "Ab #!fold-case Ab Ab #!no-fold-case Ab") ; expect: (Ab ab ab Ab)
(show (parse "Ab")) ; expect: Ab

;; The leniencies of source files do not apply to data.
(show (map (lambda (text) (string-length (symbol->string (parse text)))) '("\x2019;a" "a\xA0;b")))
; expect: (2 3)

;; Labels.
(let ((shared (parse "(#0=(a) #0# #1=\"s\" #1#)")))
  (show (list (eq? (car shared) (cadr shared)) (eq? (list-ref shared 2) (list-ref shared 3)))))
; expect: (#t #t)
(show (parse "#5=(a #(#5#) . #5#)")) ; expect: #0=(a #(#0#) . #0#)
(show (parse "#0=(#1=#0# #1#)")) ; expect: #0=(#0# #0#)

;; It takes nothing after the datum.
(let* ((port (open-input-string "(a)b c\n"))
       (first (read port))
       (next (read-char port))
       (second (read port)))
  (show (list first next second (read-char port)))) ; expect: ((a) #\b c #\newline)

; stdin: (from standard
; stdin:  input) 2
(let* ((first (read)) (second (read)))
  (show (list first second (eof-object? (read))))) ; expect: ((from standard input) 2 #t)

;; Tokens of every kind fall across the edges of a file's buffer.
(let ((sample '(symbol "string \x3BB;" #\x3BB 12345 -1.5 #t #u8(7) (a . b) #(c) |d e|)))
  (with-output-to-file "data"
    (lambda ()
      (do ((i 0 (+ i 1))) ((= i 3000))
        (write (cons i sample))
        (display " #| c |# ; d\n"))
      (write (make-string 200000 #\z))))
  (call-with-input-file "data"
    (lambda (port)
      (let loop ((i 0))
        (let ((datum (read port)))
          (if (equal? datum (cons i sample))
              (loop (+ i 1))
              (show (list i (string-length datum))))))))) ; expect: (3000 200000)

(define (complaint text)
  (guard (error ((read-error? error) (display (error-object-message error)) (newline)))
    (show (parse text))))

(complaint "(a (b)") ; expect: read: the input ends inside a datum (at byte 6)
(complaint "'") ; expect: read: the input ends inside a datum (at byte 1)
(complaint " \"abc") ; expect: read: this string is never closed (at byte 1)
(complaint "#| a") ; expect: read: this `#|` comment is never closed (at byte 0)
(complaint ")") ; expect: read: this `)` has nothing to close (at byte 0)
(complaint "(a]") ; expect: read: this `(` is closed by `]` (at byte 2)
(complaint "(a . )") ; expect: read: a datum is missing before `)` (at byte 5)
(complaint "(a #;)") ; expect: read: a datum is missing before `)` (at byte 5)
(complaint "(a . b c)") ; expect: read: only one datum can follow the dot in a list (at byte 7)
(complaint "(#;a . b)")
; expect: read: a dot can stand only before the last datum of a list, as in (a b . c) (at byte 5)
(complaint "#u8(256)")
; expect: read: each element of a bytevector must be an exact integer from 0 to 255, not `256` (at byte 7)
(complaint "#\\nope") ; expect: read: `#\nope` is not a character (at byte 0)
(complaint "#xZ") ; expect: read: `#xZ` is not a valid number (at byte 0)
(complaint "(#0#)") ; expect: read: no `#0=` comes before this reference in the same datum (at byte 1)
(complaint "#0=#0#") ; expect: read: the label `#0=` stands for nothing but itself (at byte 3)

;; After an error, reading goes on from the next token.
(let ((port (open-input-string ") next")))
  (guard (error (#t #f)) (read port))
  (show (read port))) ; expect: next

(show (guard (error (#t (read-error? error))) (read (open-input-bytevector (bytevector)))))
; expect: #f
