;; The environment, and running other programs.
(import (scheme base) (scheme file) (scheme process-context) (scheme write) (scm2cpp system))

(define (show . values) (write values) (newline))
(define (capture . arguments) (call-with-values (lambda () (apply capture-program arguments)) list))
(define (complaint thunk)
  (guard (condition (#t (show (file-error? condition) (error-object-message condition))))
    (thunk)))

;; Our own output comes out first, although it is buffered.
(display "before ")
(show (run-program '("echo" "$HOME; *" "two  spaces")))
; expect: before $HOME; * two  spaces
; expect: (0)
(show (run-program '("sh" "-c" "exit 3")) (run-program '("sh" "-c" "kill -TERM $$")))
; expect: (3 -15)

(show (capture '("sh" "-c" "echo out; echo err > /dev/stderr; exit 1")))
; expect: ((1 "out\n" "err\n"))
(show (capture '("cat") "λ in\n") (capture '("cat")))
; expect: ((0 "λ in\n" "") (0 "" ""))

;; More than a pipe holds, on all three streams; and input that is never read.
(define large (make-string 300000 #\x))
(let-values (((status output errors) (capture-program '("tee" "/dev/stderr") large)))
  (show status (string=? output large) (string=? errors large)))
; expect: (0 #t #t)
(show (capture '("true") large))
; expect: ((0 "" ""))

;; A child sees what was written to a file that is still open.
(define port (open-output-file "note"))
(write-string "unflushed" port)
(show (capture '("cat" "note")))
; expect: ((0 "unflushed" ""))
(show (terminal? port) (terminal? (open-input-string "")) (terminal? (current-output-port)))
; expect: (#f #f #f)
(close-port port)

(set-environment-variable! "GREETING" "a=b c")
(show (get-environment-variable "GREETING") (capture '("printenv" "GREETING")))
; expect: ("a=b c" (0 "a=b c\n" ""))
(delete-environment-variable! "GREETING")
(show (get-environment-variable "GREETING") (capture '("printenv" "GREETING")))
; expect: (#f (1 "" ""))
(show (equal? (capture '("sh" "-c" "printf %s $PPID")) (list 0 (number->string (pid)) "")))
; expect: (#t)

(complaint (lambda () (run-program '("./no such program"))))
; expect: (#t "run-program: cannot run the program (No such file or directory)")
(complaint (lambda () (capture-program '("./note"))))
; expect: (#t "capture-program: cannot run the program (Permission denied)")
(complaint (lambda () (run-program '())))
; expect: (#f "run-program: expected a list of a program's name and its arguments")
(complaint (lambda () (run-program '("echo" 1))))
; expect: (#f "run-program: expected a string")
(complaint (lambda () (set-environment-variable! "A=B" "C")))
; expect: (#f "set-environment-variable!: expected a non-empty name without \"=\"")
; modes: sanitize no-aarch64
