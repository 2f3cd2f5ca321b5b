;;; SRFI 34: exception handling, which R7RS absorbed.
(define-library (srfi 34)
  (import (scheme base))
  (export with-exception-handler guard raise))
