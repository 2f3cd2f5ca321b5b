;;; Small things that most Schemes have and R7RS lacks.
(define-library (scm2cpp base)
  (import (scm2cpp syntax) (scm2cpp primitives) (scm2cpp internal control))
  (export assert assertion-violation assertion-violation? void)
  (begin

    ;; WHO is a symbol, a string or #f.
    (define (assertion-violation who message . irritants)
      (apply %violation who message irritants))

    (define (void . ignored)
      (if #f #f))))
