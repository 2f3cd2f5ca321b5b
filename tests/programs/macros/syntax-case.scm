;; The procedural macros of R6RS.
(import (scheme base) (rnrs syntax-case (6)) (only (scm2cpp macros) identifier-syntax)
        (examples) (failures) (names))

(define-syntax first-true
  (lambda (use)
    (syntax-case use ()
      ((_) #'#f)
      ((_ a b ...) #'(let ((value a)) (if value value (first-true b ...)))))))

(define-syntax classify
  (lambda (use)
    (syntax-case use (else)
      ((_ else) #''keyword)
      ((_ a) (identifier? #'a) #''identifier)
      ((_ #(a ... z)) #''(z a ...))
      ((_ ((a b ...) ...)) #''((b ... a) ...))
      ((_ (a ... y . z)) (length #'(a ...)))
      ((_ a) (* 2 (syntax->datum #'a))))))

(define-syntax with-return
  (lambda (use)
    (syntax-case use ()
      ((keyword body ...)
       (with-syntax ((return (datum->syntax #'keyword 'return)))
         #'(call/cc (lambda (return) body ...)))))))

(define-syntax in-parallel
  (lambda (use)
    (syntax-case use ()
      ((_ (variable value) ...)
       (with-syntax (((temporary ...) (generate-temporaries #'(variable ...))))
         #'(let ((temporary value) ...) (set! variable temporary) ...))))))

(define-syntax compare
  (lambda (use)
    (syntax-case use ()
      ((_ a) #`(list #,(bound-identifier=? #'a #'car) #,(free-identifier=? #'a #'car))))))

(examples "syntax-case"
  ((let ((value 5) (if list)) (first-true #f value)) => 5)
  ((list (classify else) (classify x) (classify #(1 2 3)) (classify 21))
   => (keyword identifier (3 1 2) 42))
  ((values (classify ((a 1 2) (b))) (classify (1 2 3 . 4))) => ((1 2 a) (b)) 2)
  ((let ((else 1)) (classify else)) => identifier)
  ((with-return (+ 1 (return 2))) => 2)
  ((let-syntax ((m (syntax-rules () ((_ e) (with-return (list (return e)))))) )
     (let ((return 3)) (m return)))
   => 3)
  ((let ((a 1) (b 2)) (in-parallel (a b) (b a)) (list a b)) => (2 1))
  ((list (compare car) (compare cdr) (let ((car 1)) (compare car))) => ((#f #t) (#f #f) (#f #f))))
; expect: syntax-case: ok

(define-syntax numbered
  (lambda (use)
    (syntax-case use ()
      ((_ item ...) #`'(#,@(number-from 1 #'(item ...)) #(#,(+ 1 1)) . #,(length #'(item ...)))))))

(define (number-from n items)
  (if (null? items) '() (cons #`(#,n #,(car items)) (number-from (+ n 1) (cdr items)))))

(define-syntax define-getters
  (lambda (use)
    (syntax-case use ()
      ((_ type field ...)
       #`(begin #,@(map (lambda (field) #`(define (#,(join-names #'type #'type field)) '#,field))
                        #'(field ...)))))))
(define-getters point x y)

(define secret 'program)
(define-syntax both-secrets (lambda (use) #`(list secret #,(secret-reference))))

(define-syntax next-number
  (let ((count 0))
    (lambda (use) (set! count (+ count 1)) count)))

(define-syntax define-constant
  (lambda (use)
    (syntax-case use ()
      ((_ name value) #'(define-syntax name (lambda (inner) #'value))))))
(define-constant answer (* 6 7))

(define-syntax wrapped (let () (syntax-rules () ((_ a ...) (vector a ...)))))

(examples "templates and helpers"
  ((numbered a b) => ((1 a) (2 b) #(2) . 2))
  ((list (point-x) (point-y)) => (x y))
  ((values (reveal) (both-secrets)) => library (program library))
  ((list (next-number) next-number) => (1 2))
  (answer => 42)
  ((wrapped 1 2) => #(1 2))
  ((let ((x 1)) (let-syntax ((get (lambda (use) #'x))) (let ((x 2)) (get)))) => 1))
; expect: templates and helpers: ok

(define cell (list 1))
(define-syntax head (identifier-syntax (_ (car cell)) ((set! _ value) (set-car! cell value))))
(define-syntax plus (identifier-syntax +))
(define-syntax logged
  (make-variable-transformer (lambda (use) #`'#,use)))

(examples "identifier macros"
  ((begin (set! head (plus head 1)) (list head cell (apply plus cell))) => (2 (2) 2))
  ((list logged (logged 1) (set! logged 2)) => (logged (logged 1) (set! logged 2))))
; expect: identifier macros: ok

(examples "at run time"
  ((syntax->datum (syntax-case #'(a 1 2) () ((x y ...) #'(y ... x)))) => (1 2 a))
  ((list (identifier? #'a) (identifier? 'a) (bound-identifier=? #'a (datum->syntax #'b 'a)))
   => (#t #f #t))
  ((apply bound-identifier=? (generate-temporaries '(1 2))) => #f)
  ((syntax->datum #`(a #`(b #,(c #,(+ 1 1))))) => (a #`(b #,(c 2))))
  ((fails-with? "no clause matches" (syntax-case 1 () ((a) 2))) => #t)
  ((free-identifier=? 1 2) raises free-identifier=?))
; expect: at run time: ok
