;;; The procedural macros that other Schemes have beside syntax-case.
(define-library (scm2cpp macros)
  (import (scheme base) (scm2cpp internal transformers) (rnrs syntax-case))
  (export er-macro-transformer define-macro gensym identifier-syntax)
  (begin

    (define (er-macro-transformer procedure)
      (%make-transformer 'er-macro-transformer 'renaming procedure))

    (define-syntax define-macro
      (syntax-rules ()
        ((_ (name . formals) first rest ...)
         (define-macro name (lambda formals first rest ...)))
        ((_ name procedure)
         (define-syntax name (%make-transformer 'define-macro 'unhygienic procedure)))))

    (define symbols-made 0)

    ;; The space keeps the name apart from those that programs use.
    (define (gensym . prefix)
      (set! symbols-made (+ symbols-made 1))
      (string->symbol (string-append "g " (number->string symbols-made))))

    (define-syntax identifier-syntax
      (syntax-rules (set!)
        ((_ template)
         (identifier-transformer keyword template))
        ((_ (keyword template) ((set! target pattern) assignment))
         (make-variable-transformer
          (lambda (use)
            (syntax-case use (set!)
              ((set! target pattern) #'assignment)
              (_ ((identifier-transformer keyword template) use))))))))

    (define-syntax identifier-transformer
      (syntax-rules ()
        ((_ keyword template)
         (lambda (use)
           (syntax-case use ()
             ((keyword . operands) #'(template . operands))
             (keyword #'template))))))))
