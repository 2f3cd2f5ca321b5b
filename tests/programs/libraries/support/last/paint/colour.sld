(define-library (paint colour)
  (import (scheme base))
  (export colour)
  (begin (define colour 'last)))
