;;; Printing.
(define-library (scheme write)
  (import (scm2cpp primitives))
  (export display write write-shared write-simple))
