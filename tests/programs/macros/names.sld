;;; Procedures for transformers to call, and a macro that uses them.
(define-library (names)
  (import (scheme base) (scheme write) (rnrs syntax-case))
  (export join-names secret-reference reveal)
  (begin

    (define separators '())
    (set! separators (list "-"))

    (define (join-names model . parts)
      (define (text part) (symbol->string (syntax->datum part)))
      (datum->syntax model
                     (string->symbol
                      (string-append (text (car parts)) (car separators) (text (cadr parts))))))

    (define secret 'library)
    (define (secret-reference) #'secret)
    (define-syntax reveal (lambda (use) (secret-reference)))))
