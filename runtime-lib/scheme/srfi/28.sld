;;; SRFI 28: format.
;;;
;;; Beyond the SRFI, and as in most Schemes, a destination may come first: #f for a string, #t for
;;; the current output port, or a port. So may the directives ~b, ~o, ~d, ~x, ~c and ~n be used,
;;; and any directive in upper case.
(define-library (srfi 28)
  (import (scheme base)
          (scheme write)
          (scm2cpp internal checked))
  (export format)
  (begin

    (define (format destination . arguments)
      (cond ((string? destination) (format-to-string destination arguments))
            ((not (or (boolean? destination) (output-port? destination)))
             (%type-error 'format "a format string, a boolean or an output port" destination))
            ((null? arguments) (%violation 'format "the format string is missing"))
            (else
             ;; Nothing is written unless the whole text can be made.
             (let ((text (format-to-string (car arguments) (cdr arguments))))
               (case destination
                 ((#f) text)
                 ((#t) (write-string text))
                 (else (write-string text destination)))))))

    (define (format-to-string template objects)
      (a-string 'format template)
      (let ((port (open-output-string))
            (end (string-length template)))
        ;; The text from START to I is plain, and has yet to be written.
        (let scan ((start 0) (i 0) (objects objects))
          (cond ((= i end)
                 (write-string template port start end)
                 (get-output-string port))
                ((not (char=? (string-ref template i) #\~))
                 (scan start (+ i 1) objects))
                ((= (+ i 1) end)
                 (%violation 'format "the format string ends in a tilde" template))
                (else
                 (write-string template port start i)
                 (scan (+ i 2) (+ i 2)
                       (obey (string-ref template (+ i 1)) template objects port)))))))

    ;; Carries out one directive, and returns the objects that are left.
    (define (obey directive template objects port)
      (define (complain message)
        (%violation 'format (string-append message " ~" (string directive)) template))
      (define (consume print)
        (when (null? objects) (complain "no argument is left for"))
        (print (car objects) port)
        (cdr objects))
      (define (in-radix radix)
        (lambda (x port)
          (a-number 'format x)
          (write-string (number->string x radix) port)))
      (case directive
        ((#\a #\A #\c #\C #\d #\D) (consume display))
        ((#\s #\S) (consume write))
        ((#\b #\B) (consume (in-radix 2)))
        ((#\o #\O) (consume (in-radix 8)))
        ((#\x #\X) (consume (in-radix 16)))
        ((#\% #\n #\N) (newline port) objects)
        ((#\~) (write-char #\~ port) objects)
        (else (complain "unknown directive"))))))
