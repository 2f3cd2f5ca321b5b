;;; As much of R7RS as the benchmarks use and Gambit 4.9.3 lacks. All its checks stay on.
(declare (standard-bindings) (extended-bindings) (block))

(define (current-jiffy) (exact (round (* (real-time) 1e6))))
(define (jiffies-per-second) 1000000)
(define (get-environment-variable name) (getenv name #f))

(define (floor/ a b)
  (let ((rest (modulo a b)))
    (values (quotient (- a rest) b) rest)))

(define (string-upcase text) (list->string (map char-upcase (string->list text))))
(define (string-downcase text) (list->string (map char-downcase (string->list text))))

(define-macro (let*-values clauses . body)
  (if (null? clauses)
      `(let () ,@body)
      `(receive ,@(car clauses) (let*-values ,(cdr clauses) ,@body))))

;; No benchmark depends on the difference in scope.
(define-macro (let-values clauses . body)
  `(let*-values ,clauses ,@body))
