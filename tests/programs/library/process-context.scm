;;; The command line, the environment and the clocks.
; args: one "twö words" ""
; env: GREETING=a=λ
(import (scheme base) (scheme process-context) (scheme time) (examples))

(examples "process context"
  ((cdr (command-line)) => ("one" "twö words" ""))
  ((get-environment-variable "GREETING") => "a=λ")
  ((map get-environment-variable '("NO_SUCH_VARIABLE" "GREETING=a" "GREETING\x0;")) => (#f #f #f))
  ((assoc "GREETING" (get-environment-variables)) => ("GREETING" . "a=λ"))
  ((get-environment-variable 'home) raises get-environment-variable))
; expect: process context: ok

(examples "time"
  ((and (inexact? (current-second)) (< 1.5e9 (current-second) 1e10)) => #t)
  ((let ((start (current-jiffy)))
     (let wait () (when (= (current-jiffy) start) (wait)))
     (list (exact-integer? start) (> (current-jiffy) start)))
   => (#t #t))
  ((jiffies-per-second) => 1000000000))
; expect: time: ok
