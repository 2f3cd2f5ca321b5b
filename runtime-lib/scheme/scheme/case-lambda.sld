;;; Procedures with a clause for each number of arguments.
(define-library (scheme case-lambda)
  (import (scm2cpp syntax))
  (export case-lambda))
