;;; The control structures of R6RS.
(define-library (rnrs control)
  (import (scm2cpp syntax))
  (export when unless do case-lambda))
