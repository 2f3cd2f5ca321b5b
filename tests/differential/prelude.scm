;;; What every random program may use. Each program prints one line, which starts with its number.
(import (scheme base) (scheme case-lambda) (scheme inexact) (scheme lazy) (scheme process-context)
        (scheme write) (only (srfi 1) filter fold) (srfi 4) (srfi 151))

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

;; After a crash, the file is run again from the next program.
(define first-to-run (string->number (or (get-environment-variable "FIRST_PROGRAM") "0")))

(define (run number thunk)
  (when (>= number first-to-run)
    (write number)
    (trace (guard (condition (#t (describe condition))) (thunk)))
    (newline)
    (flush-output-port)))
