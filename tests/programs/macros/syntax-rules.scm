;; Patterns, templates and hygiene.
(import (scheme base) (examples))

(define-syntax rewrite
  (syntax-rules ()
    ((_ (literal ...) (pattern template) ... input)
     (let-syntax ((m (syntax-rules (literal ...) ((_ pattern) 'template) ...)))
       (m input)))))

(define-syntax parts
  (syntax-rules (to)
    ((_ (to a)) '(keyword a))
    ((_ (1 "two" #\3 4.5 #f)) 'constants)
    ((_ #(a b ... c)) '(vector a (b ...) c))
    ((_ ((a b ...) ...)) '((a ...) (b ... ...) ((a b) ... ...)))
    ((_ (a ... y z)) '((a ...) y z))
    ((_ (a ... . tail)) '((a ...) tail))))

(define-syntax product
  (syntax-rules () ((_ (a ...) (b ...) c) '((a c b ...) ...))))

(define-syntax custom
  (syntax-rules etc (...)
    ((_ ... a etc) '(dots a etc ...))
    ((_ _ _) '(etc (_ etc)))))

(examples "patterns"
  ((parts (to 1)) => (keyword 1))
  ((let ((to 0)) (parts (to 1))) => (() to 1))
  ((parts (1 "two" #\3 4.5 #f)) => constants)
  ((parts #(1 2 3 4)) => (vector 1 (2 3) 4))
  ((parts ((x 1 2) (y) (z 3))) => ((x y z) (1 2 3) ((x 1) (x 2) (z 3))))
  ((parts (1 2 3 4)) => ((1 2) 3 4))
  ((values (parts (1 . 2)) (parts 3) (parts (4))) => ((1) 2) (() 3) ((4) ()))
  ((product (1 2) (x y z) -) => ((1 - x y z) (2 - x y z)))
  ((values (custom ... 1 2) (custom 1 2)) => (dots 1 2 ...) (_ etc))
  ((rewrite (_) ((_ a) (underscore a)) ((b a) other) (_ 1)) => (underscore 1))
  ((rewrite () ((a . b) #(b (a . a))) (1 2)) => #((2) (1 . 1))))
; expect: patterns: ok

(define-syntax swap!
  (syntax-rules () ((_ a b) (let ((saved a)) (set! a b) (set! b saved)))))

(define-syntax define-lister
  (syntax-rules ()
    ((_ name tag) (define-syntax name (syntax-rules () ((_ item (... ...)) (list 'tag item (... ...))))))))
(define-lister tagged label)

(define-syntax define-counter
  (syntax-rules ()
    ((_ next!) (begin (define (next!) (set! count (+ count step)) count)
                      (define count 0)
                      (define step 1)))))
(define count 'mine)
(define-counter tick!)
(define-counter tock!)

(define-syntax bind-each
  (syntax-rules ()
    ((_ () (bound ...)) (list bound ...))
    ((_ (first rest ...) (bound ...)) (let ((item first)) (bind-each (rest ...) (bound ... item))))))

(define (uses-later) (defined-later 2))
(define-syntax defined-later (syntax-rules () ((_ n) (helper n))))
(define (helper n) (* n n))

(define-syntax otherwise else)
(let-syntax ((constant (syntax-rules () ((_) 42))))
  (define (spliced) (constant)))

(examples "hygiene"
  ((let ((saved 1) (other 2) (let 3) (set! 4)) (swap! saved other) (list saved other)) => (2 1))
  ((let ((list vector)) (tagged 1 2)) => (label 1 2))
  ((list (tick!) (tick!) (tock!) count) => (1 2 1 mine))
  ((let () (define-counter next!) (define step 5) (next!) (next!)) => 2)
  ((bind-each (1 2 3) ()) => (1 2 3))
  ((uses-later) => 4)
  ((cond (#f 1) (otherwise 2)) => 2)
  ((let ((swap! list)) (swap! 1 2)) => (1 2)))
; expect: hygiene: ok

(examples "local macros"
  ((let ((x 1)) (let-syntax ((get (syntax-rules () ((_) x)))) (let ((x 2)) (+ x (get))))) => 3)
  ((let ((f (lambda (x) 'procedure)))
     (let-syntax ((f (syntax-rules () ((_ x) 'macro))) (g (syntax-rules () ((_) (f 1)))))
       (list (f 1) (g))))
   => (macro procedure))
  ((letrec-syntax ((odd (syntax-rules () ((_) #f) ((_ a b ...) (even b ...))))
                   (even (syntax-rules () ((_) #t) ((_ a b ...) (odd b ...)))))
     (list (even a b) (even a b c)))
   => (#t #f))
  ((let ((x 1)) (let-syntax () (define x 2) x) x) => 1)
  ((spliced) => 42)
  ((let () (define (f) (m)) (define-syntax m (syntax-rules () ((_) later))) (define later 7) (f))
   => 7))
; expect: local macros: ok
