;;; The R7RS-large name of SRFI 111.
(define-library (scheme box)
  (re-export (srfi 111)))
