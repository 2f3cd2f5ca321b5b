;;; The Scheme half of eval and load. The primitives expand and compile; running the result is an
;;; ordinary call, so that it can be a tail call, and its continuation can be captured.
(define-library (scm2cpp internal eval)
  (import (scheme base) (scheme case-lambda) (scm2cpp primitives))
  (export environment eval interaction-environment load null-environment
          scheme-report-environment %interpret-script-form)
  (begin
    (define (environment . import-sets)
      (%eval-environment import-sets))

    (define (interaction-environment)
      (%eval-environment #f))

    (define (check-version who version)
      (unless (eqv? version 5)
        (%type-error who "the version 5" version)))

    (define (scheme-report-environment version)
      (check-version 'scheme-report-environment version)
      (environment '(scheme r5rs)))

    (define (null-environment version)
      (check-version 'null-environment version)
      (environment '(only (scheme r5rs) ... => _ and begin case cond define define-syntax delay do
                          else if lambda let let* let-syntax letrec letrec-syntax or quasiquote
                          quote set! syntax-rules unquote unquote-splicing)))

    ;; Even a form that was rejected may leave library definitions to run.
    (define (run prepared)
      (let ((thunk (car prepared))
            (condition (cdr prepared)))
        (cond (condition (thunk) (raise condition))
              (else (thunk)))))

    ;; True if the form has been run here, because its compiled code no longer fits.
    (define (%interpret-script-form index)
      (let ((prepared (%eval-enter-form index)))
        (and prepared (run prepared))))

    (define eval
      (case-lambda
        ((form) (eval form (interaction-environment)))
        ((form environment) (run (%eval-prepare form environment)))))

    (define load
      (case-lambda
        ((file) (load file (interaction-environment)))
        ((file environment)
         (let loop ((forms (%eval-read-file file)))
           (when (pair? forms)
             (run (%eval-prepare-form (car forms) environment))
             (loop (cdr forms)))))))))
