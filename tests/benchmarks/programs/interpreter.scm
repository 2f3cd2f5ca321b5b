;;; A Lisp interpreter that walks S-expressions, with association lists for environments.
(import (scheme base) (scheme cxr) (harness))

(define-record-type closure
  (make-closure parameters body environment)
  closure?
  (parameters closure-parameters)
  (body closure-body)
  (environment closure-environment))

(define (binding name environment)
  (or (assq name environment) (error "unbound variable" name)))

(define (extend names arguments environment)
  (if (null? names)
      environment
      (cons (cons (car names) (car arguments))
            (extend (cdr names) (cdr arguments) environment))))

(define (evaluate-each expressions environment)
  (map (lambda (expression) (evaluate expression environment)) expressions))

(define (evaluate-body body environment)
  (cond ((null? (cdr body)) (evaluate (car body) environment))
        (else (evaluate (car body) environment)
              (evaluate-body (cdr body) environment))))

(define (evaluate-letrec bindings body environment)
  (let ((inner (extend (map car bindings) bindings environment)))
    (for-each (lambda (entry) (set-cdr! (binding (car entry) inner) (evaluate (cadr entry) inner)))
              bindings)
    (evaluate-body body inner)))

(define (call procedure arguments)
  (if (closure? procedure)
      (evaluate-body (closure-body procedure)
                     (extend (closure-parameters procedure) arguments
                             (closure-environment procedure)))
      (apply procedure arguments)))

(define (evaluate expression environment)
  (cond ((symbol? expression) (cdr (binding expression environment)))
        ((not (pair? expression)) expression)
        (else
         (case (car expression)
           ((quote) (cadr expression))
           ((if) (evaluate (if (evaluate (cadr expression) environment)
                               (caddr expression)
                               (cadddr expression))
                           environment))
           ((lambda) (make-closure (cadr expression) (cddr expression) environment))
           ((set!) (set-cdr! (binding (cadr expression) environment)
                             (evaluate (caddr expression) environment)))
           ((let) (evaluate-body (cddr expression)
                                 (extend (map car (cadr expression))
                                         (evaluate-each (map cadr (cadr expression)) environment)
                                         environment)))
           ((letrec) (evaluate-letrec (cadr expression) (cddr expression) environment))
           (else (call (evaluate (car expression) environment)
                       (evaluate-each (cdr expression) environment)))))))

(define built-ins
  (extend '(car cdr cons null? + - * < = remainder)
          (list car cdr cons null? + - * < = remainder)
          '()))

;; Sorts by insertion, over and over, and counts the comparisons.
(define program
  '(lambda (rounds)
     (let ((comparisons 0))
       (letrec ((scramble (lambda (n seed)
                            (if (= n 0)
                                '()
                                (cons seed (scramble (- n 1) (remainder (* seed 75) 65537))))))
                (before? (lambda (a b) (set! comparisons (+ comparisons 1)) (< a b)))
                (insert (lambda (x sorted)
                          (if (null? sorted)
                              (cons x '())
                              (let ((least (car sorted)))
                                (if (before? x least)
                                    (cons x sorted)
                                    (cons least (insert x (cdr sorted))))))))
                (fold (lambda (f result items)
                        (if (null? items) result (fold f (f (car items) result) (cdr items)))))
                (repeat (lambda (n)
                          (fold insert '() (scramble 100 n))
                          (if (= n 1) comparisons (repeat (- n 1))))))
         (repeat rounds)))))

(run-benchmark (lambda (rounds) (call (evaluate program built-ins) (list rounds))) 400 1062122)
