;;; The R7RS-large name of SRFI 41.
(define-library (scheme stream)
  (re-export (srfi 41)))
