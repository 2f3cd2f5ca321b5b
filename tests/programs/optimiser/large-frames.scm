;;; More live values than one word of a frame's mask covers, and more arguments than the buffer
;;; for unknown calls starts with.
; modes: all
(import (scheme base) (scheme write))

(define (churn x)
  (let dig ((depth 20000))
    (if (= depth 0) (list x) (list (car (dig (- depth 1)))))))

;; Doubles the operands once for each item of the list.
(define-syntax call-with-many
  (syntax-rules ()
    ((_ f () (term ...)) (f term ...))
    ((_ f (n more ...) (term ...)) (call-with-many f (more ...) (term ... term ...)))))

(write (round (apply + (call-with-many list (1 2 3 4 5 6) ((car (churn 1)) (* 1e-300 (length (churn 0))))))))
(newline)
; expect: 64.0

(define count-arguments (vector (lambda arguments (length arguments))))
(write (call-with-many (vector-ref count-arguments 0) (1 2 3 4 5 6 7 8 9) ('x)))
(newline)
; expect: 512
