;;; SRFI 31: rec, for an expression that refers to itself.
(define-library (srfi 31)
  (import (scheme base))
  (export rec)
  (begin
    (define-syntax rec
      (syntax-rules ()
        ((_ (name . formals) . body) (rec name (lambda formals . body)))
        ((_ name expression) (letrec ((name expression)) name))))))
