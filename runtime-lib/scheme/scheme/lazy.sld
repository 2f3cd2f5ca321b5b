;;; Promises.
(define-library (scheme lazy)
  (import (scm2cpp syntax)
          (scm2cpp primitives)
          (scm2cpp internal control))
  (export delay delay-force force make-promise promise?))
