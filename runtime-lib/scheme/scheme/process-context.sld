;;; The command line, the environment and the ways out.
(define-library (scheme process-context)
  (import (scm2cpp primitives)
          (scm2cpp internal control))
  (export command-line emergency-exit exit get-environment-variable get-environment-variables))
