;;; Pattern matching in the style of Wright and Shinn. docs/match.md describes the patterns.
;;;
;;; A match is compiled by working through a list of goals. A goal is (PATTERN VALUE SETTER): VALUE
;;; is an expression that is cheap and safe to repeat, such as (car x), and SETTER is the start of
;;; a call that stores there, such as (set-car! x). Each step turns the first goal into a test, a
;;; binding or smaller goals. Failure is a call to a local thunk, which the optimiser makes a jump,
;;; so what is left is the nest of tests that one would write by hand. Backtraces do not show
;;; such thunks and loops, which a built-in macro marks by binding a name that starts with %%.
;;;
;;; Patterns contain `...`, so the macros that look for it write their own ellipsis as `:::`.
(define-library (scm2cpp match)
  (import (scheme base)
          (only (scm2cpp primitives)
                %violation %record? %record-type-key %record-ref %record-set! %record-field-index)
          (only (scm2cpp syntax) %if-identifier %if-among)
          (scm2cpp internal spine))
  (export match match-lambda match-lambda* match-let match-let* match-letrec match-define)
  (include "match/forms.scm" "match/goals.scm" "match/repetition.scm" "match/variables.scm"))
