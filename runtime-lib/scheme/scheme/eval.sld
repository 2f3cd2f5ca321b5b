;;; Evaluating data as code.
(define-library (scheme eval)
  (import (scm2cpp internal eval))
  (export environment eval))
