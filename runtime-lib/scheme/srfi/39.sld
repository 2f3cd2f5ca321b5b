;;; SRFI 39: parameters, which R7RS absorbed. Calling one with a value assigns to it.
(define-library (srfi 39)
  (import (scheme base))
  (export make-parameter parameterize))
