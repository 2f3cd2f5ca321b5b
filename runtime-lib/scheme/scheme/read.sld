;;; Parsing data from a port.
(define-library (scheme read)
  (import (scm2cpp primitives))
  (export read))
