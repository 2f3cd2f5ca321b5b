;;; Files, and text as people save it.
(import (scheme base) (scheme file) (examples))

(define (save name . parts)
  (call-with-port (open-binary-output-file name)
    (lambda (port)
      (for-each (lambda (part) (write-bytevector (if (string? part) (string->utf8 part) part) port))
                parts)))
  name)

(define (bytes-in name)
  (call-with-port (open-binary-input-file name) (lambda (port) (read-bytevector 1000000 port))))

(define (all read name)
  (call-with-input-file name
    (lambda (port)
      (let loop ((items '()))
        (let ((item (guard (e ((read-error? e) (error-object-message e))) (read port))))
          (if (eof-object? item) (reverse items) (loop (cons item items))))))))

(define (file-failure thunk)
  (guard (e ((file-error? e) (cons (error-object-message e) (error-object-irritants e))))
    (thunk)))

(examples "opening"
  ((begin (call-with-output-file "naïve λ" (lambda (port) (write-string "é" port)))
          (bytes-in "naïve λ"))
   => #u8(#xC3 #xA9))
  ((with-output-to-file "a" (lambda () (write-string "first\n") (values 1 2))) => 1 2)
  ((with-input-from-file "a" read-line) => "first")
  ((begin (close-port (open-output-file "a")) (eof-object? (read-char (open-input-file "a")))) => #t)
  ((let ((port (open-output-file "a")))
     (write-char #\x port)
     (flush-output-port port)
     (bytes-in "a"))
   => #u8(120))
  ((call-with-output-file "a" 'no-procedure) raises call-with-output-file)
  ((bytes-in "a") => #u8(120))
  ((let ((before (file-exists? "a"))) (delete-file "a") (list before (file-exists? "a"))) => (#t #f))
  ((file-exists? (string-append (save "b") "\x0;c")) => #f)
  ((open-input-file 'a) raises open-input-file))
; expect: opening: ok

(examples "file errors"
  ((file-failure (lambda () (open-input-file "none")))
   => ("open-input-file: cannot open the file (No such file or directory)" "none"))
  ((file-failure (lambda () (with-input-from-file "." read-char)))
   => ("with-input-from-file: cannot open the file (Is a directory)" "."))
  ((cdr (file-failure (lambda () (open-binary-output-file "none/a")))) => ("none/a"))
  ((cdr (file-failure (lambda () (delete-file "none")))) => ("none"))
  ((file-failure (lambda ()
                   (let ((port (open-output-file "/dev/full")))
                     (write-char #\a port)
                     (close-port port))))
   => ("close-port: cannot write (No space left on device)" "/dev/full")))
; expect: file errors: ok

;; A port reads 65,536 bytes at a time.
(define almost-a-block (make-string 65535 #\a))

(examples "text"
  ((all read-line (save "t" "\xFEFF;one\r\ntwo\rthree\n\n\xFEFF;"))
   => ("one" "two" "three" "" "\xFEFF;"))
  ((all read-char (save "t" "\xFEFF;")) => ())
  ((bytes-in "t") => #u8(#xEF #xBB #xBF))
  ((cdr (all read-line (save "t" almost-a-block "\r\nnext"))) => ("next"))
  ((equal? (all read-line (save "t" almost-a-block "€" almost-a-block almost-a-block))
           (list (string-append almost-a-block "€" almost-a-block almost-a-block)))
   => #t)
  ((map string-length (all (lambda (port) (read-string 100000 port)) "t")) => (100000 96606))
  ((all read-char (save "t" "é" #u8(#xE9) "b" #u8(#xE2)))
   => (#\é "read-char: byte #xE9 at offset 2 is not UTF-8 in" #\b
       "read-char: byte #xE2 at offset 4 is not UTF-8 in"))
  ((cadr (all read-line (save "t" almost-a-block "aaaa\n" #u8(255))))
   => "read-line: byte #xFF at offset 65540 is not UTF-8 in"))
; expect: text: ok
