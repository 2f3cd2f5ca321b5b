;;; Term rewriting: differentiates and simplifies formulas by matching them against rules.
(import (scheme base) (harness))

;; Gives an association list, or #f.
(define (match-term pattern term bindings)
  (cond ((not bindings) #f)
        ((memq pattern '(a b c m n))
         (cond ((assq pattern bindings)
                => (lambda (known) (and (equal? (cdr known) term) bindings)))
               ((and (memq pattern '(m n)) (not (number? term))) #f)
               (else (cons (cons pattern term) bindings))))
        ((pair? pattern)
         (and (pair? term)
              (match-term (cdr pattern) (cdr term) (match-term (car pattern) (car term) bindings))))
        (else (and (eqv? pattern term) bindings))))

;; In a pattern, a, b and c stand for any term, and m and n for numbers.
(define rules
  `(((d n) 0)
    ((d x) 1)
    ((d (+ a b)) (+ (d a) (d b)))
    ((d (* a b)) (+ (* (d a) b) (* a (d b))))
    ((d (sin a)) (* (d a) (cos a)))
    ((d (cos a)) (* -1 (* (d a) (sin a))))
    ((d (exp a)) (* (d a) (exp a)))
    ((+ m n) ,+)
    ((* m n) ,*)
    ((+ 0 a) a)
    ((+ a n) (+ n a))
    ((+ a a) (* 2 a))
    ((* 0 a) 0)
    ((* 1 a) a)
    ((* a n) (* n a))
    ((* m (* n a)) (* (* m n) a))
    ((* a (* n b)) (* n (* a b)))
    ((+ (* m a) (* n a)) (* (+ m n) a))))

(define (instantiate template bindings)
  (cond ((procedure? template) (apply template (map cdr bindings)))
        ((pair? template) (rewrite (map (lambda (part) (instantiate part bindings)) template)))
        ((assq template bindings) => cdr)
        (else template)))

;; The parts of the term are in normal form already.
(define (rewrite term)
  (let try ((rules rules))
    (cond ((null? rules) term)
          ((match-term (caar rules) term '())
           => (lambda (bindings) (instantiate (cadr (car rules)) bindings)))
          (else (try (cdr rules))))))

(define (random-formula random depth)
  (if (= depth 0)
      (if (= (random 3) 0) (+ 2 (random 5)) 'x)
      (let* ((operator (vector-ref '#(+ * + * sin cos exp) (random 7)))
             (arity (if (memq operator '(+ *)) 2 1)))
        (rewrite (cons operator
                       (tabulate arity (lambda (i) (random-formula random (- depth 1)))))))))

(define (term-size term)
  (if (pair? term) (+ (term-size (car term)) (term-size (cdr term))) 1))

(define (derivative term order)
  (if (= order 0) term (derivative (rewrite (list 'd term)) (- order 1))))

(define (work formulas)
  (let ((random (make-random 10)))
    (do ((i 0 (+ i 1))
         (total 0 (+ total (term-size (derivative (random-formula random 4) 3)))))
        ((= i formulas) total))))

(run-benchmark work 2000 1005705)
