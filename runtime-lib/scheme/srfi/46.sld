;;; SRFI 46: custom ellipses and tail patterns, which R7RS absorbed.
(define-library (srfi 46)
  (import (scheme base))
  (export syntax-rules))
