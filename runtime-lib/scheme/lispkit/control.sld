;;; Sequencing, conditionals, local bindings and iteration.
(define-library (lispkit control)
  (import (scm2cpp syntax))
  (export begin if when unless cond case else =>
          let let* letrec letrec* let-values let*-values letrec-values
          let-optionals let*-optionals let-keywords let*-keywords
          let-syntax letrec-syntax if-let* when-let* do))
