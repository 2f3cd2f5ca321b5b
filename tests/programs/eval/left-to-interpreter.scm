;;; A form that may be waiting for a macro from `eval` is expanded when it is reached.
(eval '(define-syntax just (syntax-rules () ((_ () e) e))) (interaction-environment))
(display (just () 3)) ; expect: 3
(newline)
(eval '(define-syntax ignore (syntax-rules () ((_ e) 'ignored))) (interaction-environment))
(display (ignore (lambda () (define x 1 2) x))) ; expect: ignored
(newline)
; expect-diagnostic: note: `eval` or `load` may give this form other macros, so it is expanded when it is reached
