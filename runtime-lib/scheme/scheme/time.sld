;;; Clocks.
(define-library (scheme time)
  (import (scm2cpp primitives))
  (export current-jiffy current-second jiffies-per-second))
