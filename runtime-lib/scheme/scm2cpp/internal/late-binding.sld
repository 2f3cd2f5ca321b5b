;;; How a script that uses eval or load reaches a name that those have imported.
(define-library (scm2cpp internal late-binding)
  (import (scheme base) (scheme case-lambda) (scheme eval) (scheme repl))
  (export %late-binding)
  (begin

    ;; A procedure that gives the value of the variable NAME, or with an argument assigns it.
    (define (%late-binding name)
      (define (compile code) (eval code (interaction-environment)))
      (define getter #f)
      (case-lambda
        (()
         (unless getter
           (set! getter (compile `(lambda () ,name))))
         (getter))
        ((value)
         ((compile `(lambda (|new value|) (set! ,name |new value|))) value))))))
