(define-library (scheme complex)
  (import (scm2cpp primitives))
  (export angle imag-part magnitude make-polar make-rectangular real-part))
