;;; What every random program may use. Each program prints one line, which starts with its number.
(import (scheme base) (scheme case-lambda) (scheme char) (scheme inexact) (scheme lazy)
        (scheme process-context) (scheme write) (only (srfi 1) filter fold) (srfi 4) (srfi 151))

(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))

(define setting (make-parameter 0))

;; Hides a value from the optimiser, which would otherwise fold most of a program away.
(define (opaque value)
  (cdr (assq 'key (list-copy (list (cons 'key value))))))

(define (trace value)
  (write-char #\space)
  (write value))

;; The wording of a built-in error may differ between the ways of running a program.
(define (describe condition)
  (cond ((not (error-object? condition)) (list 'raised condition))
        ((equal? (error-object-message condition) "failed") (error-object-irritants condition))
        (else 'error)))

;; Gives the description of a condition in place of a value, so that the program goes on.
(define (attempt thunk)
  (guard (condition (#t (describe condition))) (thunk)))

;; Keeps text that is fed back into itself from growing without bound.
(define (clip text)
  (string-copy text 0 (min 80 (string-length text))))

;; Calls the thunk above that many frames, each of which shows in the result.
(define (at-depth depth thunk)
  (if (= depth 0) (thunk) (+ (at-depth (- depth 1) thunk) depth)))

;; The extents that a throw may leave or enter.
(define (directly thunk) (thunk))
(define (buried thunk) (at-depth 50 thunk))
(define (rebound thunk) (parameterize ((setting (+ (setting) 10))) (thunk)))
(define (guarded thunk) (guard (condition ((eqv? condition 1) (setting))) (thunk)))
(define (handled thunk) (with-exception-handler raise-continuable thunk))
(define (wound thunk)
  (dynamic-wind (lambda () (trace (list 'in (setting))))
                thunk
                (lambda () (trace (list 'out (setting))))))

;; Tells the census what kind of value was seen.
(define (witness label value)
  (for-each display
            (list " @" label "="
                  (cond ((memq value '(#t #f run error)) value)
                        ((not (real? value)) 'other)
                        ((inexact? value) 'flonum)
                        ((not (integer? value)) 'ratio)
                        ((<= (- (expt 2 60)) value (- (expt 2 60) 1)) 'fixnum)
                        (else 'bignum))
                  " "))
  value)

;; A file is run in parts under stress, and again from the next program after a crash.
(define first-to-run (string->number (or (get-environment-variable "FIRST_PROGRAM") "0")))
(define last-to-run (string->number (or (get-environment-variable "LAST_PROGRAM") "+inf.0")))

(define (run number thunk)
  (when (<= first-to-run number last-to-run)
    (write number)
    (trace (attempt thunk))
    (newline)
    (flush-output-port)))
