;;; Evaluating a file.
(define-library (scheme load)
  (import (scm2cpp internal eval))
  (export load))
