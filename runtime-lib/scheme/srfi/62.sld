;;; SRFI 62: datum comments. The reader always knows them, so there is nothing to export.
(define-library (srfi 62)
  (export))
