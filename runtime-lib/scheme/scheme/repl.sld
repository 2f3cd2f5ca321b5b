;;; The environment of the prompt.
(define-library (scheme repl)
  (import (scm2cpp internal eval))
  (export interaction-environment))
