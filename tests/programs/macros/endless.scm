;; A procedural macro that gives back its own use meets the limit on size.
(define-macro (forever) '(forever))
(forever)
; expect-diagnostic: endless.scm:3:1: error: the expansion grows past the limit
