;;; In a script, `eval` and `load` share the globals and macros of the compiled code.
(define (show value) (write value) (newline))
(define (run form) (eval form (interaction-environment)))
(define (save name . lines)
  (with-output-to-file name
    (lambda () (for-each (lambda (line) (display line) (newline)) lines))))

(define level 1)
(define (current-level) level)
(define-syntax twice (syntax-rules () ((_ form) (begin form form))))

(run '(twice (set! level (* level 3))))
(show (list level (current-level) (run 'level))) ; expect: (9 9 9)
(run '(define (current-level) 'replaced))
(show (current-level)) ; expect: replaced

(save "shapes.scm"
      "(define-syntax squared (syntax-rules () ((_ x) (* x x))))"
      "(define (area side) (* level (squared side)))"
      "(define (broken) (vector-ref (vector) 0))")
(load "shapes.scm")
(show (list (area 2) (run '(squared 5)))) ; expect: (36 25)

(save "again.scm" "(set! level (+ level 1))")
(load "again.scm")
(load "again.scm")
(save "again.scm" "(set! level (- level))")
(load "again.scm")
(show level) ; expect: -11

(save "unclosed.scm" "(show 'never)" "(define (f)")
(guard (error ((read-error? error) (display (error-object-message error)) (newline)))
  (load "unclosed.scm"))
; expect: load: unclosed.scm:2:1: this `(` is never closed
; expect:     2 | (define (f)
; expect:       | ^
; expect: unclosed.scm:2:12: note: the text ends here, with 1 list still to close
; expect:     2 | (define (f)
; expect:       |            ^
(show (guard (error (#t (file-error? error))) (load "missing.scm"))) ; expect: #t

(define (caller) (list (broken)))
(caller)
; expect-error: shapes.scm:3:18: error: vector-ref: index out of range
; expect-error: in broken, at shapes.scm:3:18
; expect-error: in caller, at script.scm:
