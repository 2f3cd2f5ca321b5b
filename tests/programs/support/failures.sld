;;; For tests of code that has to raise.
(define-library (failures)
  (import (scheme base) (scheme write))
  (export fails-with? opaque)
  (begin

    (define (contains? text part)
      (let next ((start 0))
        (let ((end (+ start (string-length part))))
          (and (<= end (string-length text))
               (or (string=? (substring text start end) part)
                   (next (+ start 1)))))))

    (define (description condition)
      (let ((port (open-output-string)))
        (display (error-object-message condition) port)
        (write (error-object-irritants condition) port)
        (get-output-string port)))

    ;; Whether EXPRESSION raises an error object that has TEXT in its message or its irritants.
    (define-syntax fails-with?
      (syntax-rules ()
        ((_ text expression)
         (guard (condition ((error-object? condition) (contains? (description condition) text)))
           expression
           'returned))))

    ;; Hides a value from the transpiler, which would warn of a call that must fail.
    (define (opaque value) value)))
