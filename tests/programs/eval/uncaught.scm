; An error in evaluated data is reported at the nearest place in a file.
(import (scheme base) (scheme eval))

(define (compute form)
  (list (eval form (environment '(scheme base)))))

(compute '(let () (define (inner x) (car x)) (+ 1 (inner 5))))
; expect-error: uncaught.scm:5:9: error: car: expected a pair, got 5
; expect-error: in inner, from code given to eval
; expect-error: in compute, at uncaught.scm:5:9
