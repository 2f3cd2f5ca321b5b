;;; The procedural macros of R6RS.
(define-library (rnrs syntax-case)
  (import (scm2cpp syntax) (scm2cpp internal transformers) (scheme base))
  (export syntax-case syntax quasisyntax unsyntax unsyntax-splicing with-syntax _ ...
          make-variable-transformer identifier? bound-identifier=? free-identifier=?
          syntax->datum datum->syntax generate-temporaries syntax-violation)
  (begin

    (define (make-variable-transformer procedure)
      (%make-transformer 'make-variable-transformer 'variable procedure))

    (define-syntax with-syntax
      (syntax-rules ()
        ((_ ((pattern value) ...) first rest ...)
         (let ((inputs (list value ...)))
           (syntax-case inputs ()
             ((pattern ...) (let () first rest ...))
             (_ (syntax-violation 'with-syntax "a value does not match its pattern" inputs)))))))))
