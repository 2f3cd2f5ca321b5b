;;; SRFI 87: => in case clauses, which R7RS absorbed.
(define-library (srfi 87)
  (import (scheme base))
  (export case else =>))
