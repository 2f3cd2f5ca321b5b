;;; The forms that are built in to the expander, for the other libraries to export.
(define-library (scm2cpp syntax)
  (import (scm2cpp internal keywords))
  (re-export (scm2cpp internal keywords))
  (export features)
  (begin
    (define (features) (%features))))
