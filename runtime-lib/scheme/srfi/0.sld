;;; SRFI 0: cond-expand, which R7RS absorbed.
(define-library (srfi 0)
  (import (scheme base))
  (export cond-expand))
