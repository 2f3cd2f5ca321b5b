(define-library (scheme inexact)
  (import (scm2cpp primitives))
  (export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan))
