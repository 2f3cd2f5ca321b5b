;; Values are cut short, however long or circular they are.
(import (scheme base))

(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(define (fail) (error "too much:" "text" ring (make-list 100000 'item)))
(fail)
; expect-error: report-values.scm:6:16: error: too much: "text" #0=(1 2 . #0#) (item item
; expect-error: ...
