;;; SRFI 39: parameters, which R7RS absorbed.
(define-library (srfi 39)
  (import (scheme base))
  (export make-parameter parameterize))
