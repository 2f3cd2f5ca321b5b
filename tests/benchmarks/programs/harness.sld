;;; What every benchmark shares. The body is a file of its own so that it can be pasted in front of
;;; a program for the Schemes that have no define-library.
(define-library (harness)
  (import (scheme base) (scheme process-context) (scheme time) (scheme write))
  (export run-benchmark make-random mix tabulate random-word)
  (include "harness.scm"))
