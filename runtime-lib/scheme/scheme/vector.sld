;;; The R7RS-large name of SRFI 133.
(define-library (scheme vector)
  (re-export (srfi 133)))
