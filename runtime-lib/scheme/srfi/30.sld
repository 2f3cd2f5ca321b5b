;;; SRFI 30: nested block comments. The reader always knows them, so there is nothing to export.
(define-library (srfi 30)
  (export))
