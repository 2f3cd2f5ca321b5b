;;; SRFI 16: case-lambda, which R7RS absorbed.
(define-library (srfi 16)
  (import (scheme case-lambda))
  (export case-lambda))
