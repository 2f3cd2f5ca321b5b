;; er-macro-transformer and define-macro, and how they mix with syntax-rules.
(import (scheme base) (scheme cxr) (scm2cpp macros) (examples))

(define-syntax exchange!
  (er-macro-transformer
   (lambda (form rename compare)
     (let ((a (cadr form)) (b (caddr form)) (saved (rename 'saved)))
       `(,(rename 'let) ((,saved ,a)) (,(rename 'set!) ,a ,b) (,(rename 'set!) ,b ,(rename 'saved)))))))

(define-syntax is-else?
  (er-macro-transformer (lambda (form rename compare) (compare (cadr form) (rename 'else)))))

(define-syntax with-it
  (er-macro-transformer
   (lambda (form rename compare) `(,(rename 'let) ((it ,(cadr form))) ,@(cddr form)))))

(define-syntax exchange-with-zero!
  (syntax-rules () ((_ a) (let ((zero 0)) (exchange! a zero) zero))))

(examples "explicit renaming"
  ((let ((saved 1) (let 2)) (exchange! saved let) (list saved let)) => (2 1))
  ((list (is-else? else) (is-else? other) (is-else? 1) (let ((else 1)) (is-else? else)))
   => (#t #f #f #f))
  ((with-it 4 (* it it)) => 16)
  ((let* ((zero 5) (old (exchange-with-zero! zero))) (list zero old)) => (0 5)))
; expect: explicit renaming: ok

(define (squares n) (if (= n 0) '() (append (squares (- n 1)) (list (* n n)))))
(define-macro (table n) (list->vector (squares n)))

(define-macro (repeat count . body)
  (let ((i (gensym)))
    `(do ((,i 0 (+ ,i 1))) ((= ,i ,count)) ,@body)))

(define-macro kind (lambda (operand) (if (eq? operand 'up) ''up (symbol? operand))))
(define-macro (pair-of a b) `(cons ,a ,b))
(define-macro (nothing) (if #f #f))

(define-syntax through-rules
  (syntax-rules () ((_ e) (let ((x 'inner)) (list (kind up) (kind x) (pair-of x e))))))

(examples "define-macro"
  ((table 3) => #(1 4 9))
  ((let ((i 0)) (repeat 2 (repeat 3 (set! i (+ i 1)))) i) => 6)
  ((let ((cons list)) (pair-of 1 2)) => (1 2))
  ((let ((x 'outer)) (through-rules x)) => (up #t (inner . outer)))
  ((let () (define-macro (twice e) `(* 2 ,e)) (nothing) (twice 4)) => 8))
; expect: define-macro: ok
