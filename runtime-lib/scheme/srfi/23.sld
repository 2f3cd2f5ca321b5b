;;; SRFI 23: error, which R7RS absorbed.
(define-library (srfi 23)
  (import (scheme base))
  (export error))
