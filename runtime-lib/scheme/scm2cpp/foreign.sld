;;; Calling C++, and being called by it.
(define-library (scm2cpp foreign)
  (import (scm2cpp syntax) (scm2cpp primitives))
  (export foreign-declare define-foreign define-exported
          (rename %collect-garbage collect-garbage)))
