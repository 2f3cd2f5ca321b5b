;;; All that a script sees. A library is read only when those before it lack a name.
(define-library (scm2cpp internal script)
  (re-export (scheme base) (scheme write) (lispkit control) (scheme case-lambda) (scheme cxr)
             (scheme char) (scheme inexact) (scheme lazy) (scheme time) (scheme process-context)
             (scheme file) (scheme read) (scheme complex) (scheme eval) (scheme load) (scheme repl)
             (scm2cpp base) (scheme r5rs) (srfi 1) (scm2cpp sort) (srfi 69) (srfi 28)
             (scm2cpp macros) (rnrs syntax-case)))
