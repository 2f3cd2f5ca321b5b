;;; An environment has its imports and nothing else, and shares the program's libraries.
(define-library (greeter)
  (import (scheme base) (scm2cpp macros))
  (export greet set-word! set-mark!)
  (begin
    (define (word) 'hello)
    (define (mark) 'stop)
    (define (greet) (list (word) (mark)))
    (define-syntax set-word! (syntax-rules () ((_ new) (set! word (lambda () 'new)))))
    (define-syntax set-mark!
      (er-macro-transformer
       (lambda (form rename compare)
         (list (rename 'set!) (rename (string->symbol "mark")) (cadr form)))))))

(define-library (doubler)
  (import (scheme base))
  (export double set-factor!)
  (begin
    (define (factor) 2)
    (define (double x) (* (factor) x))
    (define-syntax set-factor! (syntax-rules () ((_ n) (set! factor (lambda () n)))))))

(import (scheme base) (scheme eval) (scheme write) (only (scheme r5rs) null-environment)
        (greeter) (doubler))

(define (show value) (write value) (newline))
(define (attempt form environment)
  (guard (condition (#t 'refused)) (eval form environment)))

(define sums (environment '(only (scheme base) + define begin)))
(show (list (attempt '(import (scheme file)) sums)
            (attempt '(begin (import (scheme file)) 1) sums)
            (attempt '(define-library (x) (export)) sums)
            (attempt '(file-exists? ".") sums)
            (attempt '(import (scheme base)) (null-environment 5))))
; expect: (refused refused refused refused refused)

(eval '(define import +) sums)
(show (eval '(import 1 2) sums)) ; expect: 3

(define own (environment '(scheme base) '(greeter) '(doubler)))
(eval '(set-word! goodbye) own)
(eval '(set-mark! (lambda () 'bang)) own)
(eval '(set-factor! 3) own)
(show (list (greet) (double 5) (attempt '(set! greet 1) own))) ; expect: ((goodbye bang) 15 refused)

(eval '(import (scheme file)) own)
; expect-error: `import` cannot be used here: this environment has only the imports that it was made with
