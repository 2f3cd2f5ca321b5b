;;; The R7RS-large name of SRFI 158.
(define-library (scheme generator)
  (re-export (srfi 158)))
