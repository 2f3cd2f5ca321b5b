;;; How a script that uses eval or load reaches a name that those have imported.
(define-library (scm2cpp internal late-binding)
  (import (scheme base) (scheme case-lambda) (scheme eval) (scheme repl))
  (export %late-binding)
  (begin

    ;; A procedure that gives the value of the variable NAME, or with an argument assigns it. If the
    ;; variable is unbound, the procedure returns itself, and its caller reports that.
    (define (%late-binding name)
      (define (compile code) (eval code (interaction-environment)))
      (define getter #f)
      (define (unless-unbound thunk)
        (guard (condition (#t (set! getter #f) accessor))
          (thunk)))
      (define accessor
        (case-lambda
          (()
           (unless getter
             (set! getter (compile `(lambda () ,name))))
           (unless-unbound getter))
          ((value)
           (let ((setter (compile `(lambda (|new value|) (set! ,name |new value|)))))
             (unless-unbound (lambda () (setter value)))))))
      accessor)))
