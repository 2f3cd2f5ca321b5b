;;; The R7RS-large name of SRFI 1.
(define-library (scheme list)
  (re-export (srfi 1)))
