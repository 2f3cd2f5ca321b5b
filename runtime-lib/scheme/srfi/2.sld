;;; SRFI 2: and-let*.
(define-library (srfi 2)
  (import (scheme base)
          (only (scm2cpp syntax) %if-identifier))
  (export and-let*)
  (begin

    ;; A clause is (VARIABLE EXPRESSION), (EXPRESSION) or a variable that is already bound. With no
    ;; body, the value is that of the last clause.
    (define-syntax and-let*
      (syntax-rules ()
        ((_ ()) #t)
        ((_ () . body) (let () . body))
        ((_ ((variable expression))) (let ((variable expression)) variable))
        ((_ (clause)) (value-of clause))
        ((_ ((variable expression) . clauses) . body)
         (let ((variable expression))
           (and variable (and-let* clauses . body))))
        ((_ (clause . clauses) . body)
         (and (value-of clause) (and-let* clauses . body)))))

    (define-syntax value-of
      (syntax-rules ()
        ((_ (expression)) expression)
        ((_ clause)
         (%if-identifier clause
                         clause
                         (syntax-error
                          "an and-let* clause is (variable expression), (expression) or a variable"
                          clause)))))))
