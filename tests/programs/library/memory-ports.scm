;;; Ports on strings and bytevectors.
(import (scheme base) (examples))

(define (mark-end x) (if (eof-object? x) 'end x))

;; What each of the readers returns, when they are used in turn.
(define (reads source . readers)
  (let ((port (if (string? source) (open-input-string source) (open-input-bytevector source))))
    (map (lambda (read) (mark-end (read port))) readers)))

(define (taking read count)
  (lambda (port) (read count port)))

(define (filling . range)
  (lambda (port)
    (let* ((target (bytevector 0 0 0))
           (count (apply read-bytevector! target port range)))
      (list (mark-end count) target))))

(define (text-from use)
  (let ((port (open-output-string))) (use port) (get-output-string port)))
(define (bytes-from use)
  (let ((port (open-output-bytevector))) (use port) (get-output-bytevector port)))

(define (closed close port) (close port) port)

(define (traits x)
  (map (lambda (is?) (is? x)) (list port? input-port? output-port? textual-port? binary-port?)))

(examples "kinds"
  ((traits (open-input-string "")) => (#t #t #f #t #f))
  ((traits (open-output-bytevector)) => (#t #f #t #f #t))
  ((traits (current-input-port)) => (#t #t #f #t #f))
  ((traits (current-error-port)) => (#t #f #t #t #f))
  ((traits "port") => (#f #f #f #f #f))
  ((map eof-object? (list (eof-object) #f)) => (#t #f))
  ((read-u8 (open-input-string "a")) raises read-u8)
  ((read-char (open-input-bytevector #u8(97))) raises read-char)
  ((read-line (open-output-string)) raises read-line)
  ((bytes-from (lambda (p) (write-u8 1 p) (write-char #\a p))) raises write-char)
  ((write-u8 1 (open-output-string)) raises write-u8)
  ((get-output-string (current-output-port)) raises get-output-string)
  ((get-output-bytevector (open-output-string)) raises get-output-bytevector))
; expect: kinds: ok

(examples "closing"
  ((map input-port-open?
        (list (open-input-string "") (closed close-input-port (open-input-string ""))
              (open-output-string)))
   => (#t #f #f))
  ((map output-port-open? (list (open-output-string) (closed close-port (open-output-string))))
   => (#t #f))
  ((text-from (lambda (p) (write-char #\a p) (close-output-port p) (close-port p))) => "a")
  ((text-from (lambda (p) (write-char #\a p) (close-port p) (write-char #\b p))) raises write-char)
  ((read-char (closed close-port (open-input-string "a"))) raises read-char)
  ((u8-ready? (closed close-port (open-input-bytevector #u8()))) raises u8-ready?)
  ((flush-output-port (closed close-port (open-output-string))) raises flush-output-port)
  ((close-input-port (open-output-string)) raises close-input-port)
  ((close-output-port (open-input-string "")) raises close-output-port)
  ((call-with-port (open-input-string "ab") (lambda (p) (values (read-char p) 2))) => #\a 2)
  ((input-port-open? (call-with-port (open-input-string "") values)) => #f)
  ((call-with-port "port" values) raises call-with-port))
; expect: closing: ok

(examples "reading text"
  ((reads "aλ" peek-char read-char peek-char read-char char-ready? peek-char read-char read-char)
   => (#\a #\a #\λ #\λ #t end end end))
  ((reads "a\nb\r\n\rλ" read-line read-line read-line read-line read-line) => ("a" "b" "" "λ" end))
  ((reads "a\r" read-line read-line) => ("a" end))
  ((reads "aλcd" (taking read-string 0) (taking read-string 2) (taking read-string 1000000000000)
          (taking read-string 1))
   => ("" "aλ" "cd" end))
  ((reads "\xFEFF;" read-char) => (#\xFEFF))
  ((parameterize ((current-input-port (open-input-string "abc\nd")))
     (list (peek-char) (read-char) (read-string 1) (read-line) (char-ready?)))
   => (#\a #\a "b" "c" #t))
  ((read-string -1 (open-input-string "")) raises read-string))
; expect: reading text: ok

(examples "reading bytes"
  ((reads #u8(255) u8-ready? peek-u8 read-u8 peek-u8 read-u8) => (#t 255 255 end end))
  ((reads #u8(1 2 3) (taking read-bytevector 0) (taking read-bytevector 2)
          (taking read-bytevector 1000000000000) (taking read-bytevector 1))
   => (#u8() #u8(1 2) #u8(3) end))
  ((reads #u8(1 2 3 4 5 6 7) (filling) (filling 1) (filling 1 2) (filling) (filling))
   => ((3 #u8(1 2 3)) (2 #u8(0 4 5)) (1 #u8(0 6 0)) (1 #u8(7 0 0)) (end #u8(0 0 0))))
  ((parameterize ((current-input-port (open-input-bytevector #u8(1 2 3))))
     (list (u8-ready?) (peek-u8) (read-u8) (read-bytevector 1) (read-bytevector! (bytevector 0 0))))
   => (#t 1 1 #u8(2) 1))
  ((reads #u8() (filling 0 4)) raises read-bytevector!))
; expect: reading bytes: ok

(examples "writing"
  ((text-from (lambda (p) (write-char #\é p) (newline p) (write-string "aλ" p))) => "é\naλ")
  ((text-from (lambda (p) (write-string "abc" p 2) (write-string "éλc" p 0 2))) => "céλ")
  ((text-from (lambda (p)
                (parameterize ((current-output-port p))
                  (write-char #\a) (write-string "b") (newline) (flush-output-port))))
   => "ab\n")
  ((string-length (text-from (lambda (p) (write-string (make-string 100000 #\€) p)))) => 100000)
  ((bytes-from (lambda (p)
                 (write-u8 255 p)
                 (write-bytevector #u8(1 2) p)
                 (write-bytevector #u8(3 4) p 1)
                 (write-bytevector #u8(5 6) p 0 1)))
   => #u8(255 1 2 4 5))
  ((bytes-from (lambda (p)
                 (parameterize ((current-output-port p)) (write-u8 1) (write-bytevector #u8(2)))))
   => #u8(1 2))
  ((text-from (lambda (p) (write-string 'a p))) raises write-string)
  ((bytes-from (lambda (p) (write-u8 256 p))) raises write-u8))
; expect: writing: ok
