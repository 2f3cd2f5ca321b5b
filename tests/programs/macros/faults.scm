;; What is said when a transformer is at fault, or rejects its use.
(import (scheme base) (rnrs syntax-case) (scm2cpp macros))

(define-macro (second-of items) (cadr items))
(second-of (1))
; expect-diagnostic: faults.scm:5:1: error: the macro `second-of` failed: cadr

(define-syntax strict
  (lambda (use)
    (syntax-case use ()
      ((_ name) (syntax-violation 'strict "wants a number" use #'name)))))
(strict oops)
; expect-diagnostic: faults.scm:12:9: error: syntax error: strict: wants a number: oops
(strict)
; expect-diagnostic: faults.scm:14:1: error: syntax error: strict: no clause matches: (strict)

(define-syntax plain (list 1))
; expect-diagnostic: faults.scm:17:22: error: the definition of the macro `plain` does not give a transformer

(define-macro (smuggle) (list 'list car))
(smuggle)
; expect-diagnostic: faults.scm:21:1: error: the macro `smuggle` gave a value that cannot be code, such as a procedure

(define-macro (selfish) (selfish))
; expect-diagnostic: faults.scm:24:16: error: `selfish` is needed to expand its own definition

;; Code keeps its place through a macro that sees it as data.
(define-macro (twice form) `(begin ,form ,form))
(twice (let ((lonely)) 1))
; expect-diagnostic: faults.scm:29:14: error: `let` expects a binding (variable value) here

;; A template's name means the transformer's own variable, which is gone, and not the global.
(define (helper) 'global)
(define-syntax leaky (let ((helper (lambda () 'local))) (lambda (use) #'(helper))))
(leaky)
; expect-diagnostic: error: `helper` is a local variable on the other side of a macro's definition
