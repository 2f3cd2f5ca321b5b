;;; Spells the numbers on the command line, or else those on the lines of standard input.
(import (scheme base)
        (scheme process-context)
        (numerals english)
        (numerals roman))

(define (describe text)
  (let ((n (string->number text)))
    (if (exact-integer? n)
        (string-append (integer->english n) " (" (or (integer->roman n) "no Roman form") ")")
        "not an integer")))

(define (spell text)
  (write-string (string-append text ": " (describe text) "\n")))

(let ((arguments (cdr (command-line))))
  (if (pair? arguments)
      (for-each spell arguments)
      (do ((line (read-line) (read-line)))
          ((eof-object? line))
        (spell line))))
