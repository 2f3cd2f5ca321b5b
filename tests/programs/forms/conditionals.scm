;; begin, if, when, unless, and, or, cond, case, if-let* and when-let*.
(import (scheme base) (lispkit control) (scm2cpp base) (examples) (failures))

(define trail '())
(define (mark! value) (set! trail (cons value trail)) value)
(define (marks) (let ((all (reverse trail))) (set! trail '()) all))
(define (void? value) (eq? value (if #f #f)))

(examples "sequences and two-way choices"
  ((begin (mark! 'a) (mark! 'b) (values (marks) 2)) => (a b) 2)
  ((list (if 0 'yes 'no) (if '() 'yes 'no) (if #f 'yes 'no)) => (yes yes no))
  ((map void? (list (void) (when #f 1) (unless 1 1) (cond (#f 1)) (case 1 ((2) 3))))
   => (#t #t #t #t #t))
  ((when 'any (mark! 1) (values (marks) 'last)) => (1) last)
  ((unless #f (mark! 1) (values (marks) 'last)) => (1) last)
  ((when #t (define twice 2) (* twice 4)) => 8)
  ((values (and) (and 1 2) (and #f (mark! 1)) (or) (or #f 3 (mark! 2)) (marks)) => #t 2 #f #f 3 ())
  ((or #f (values 1 2)) => 1 2))
; expect: sequences and two-way choices: ok

(define (size n)
  (cond ((negative? n) (mark! 'negative) 'below)
        ((memv n '(1 2 3)))
        ((assv n '((10 . ten))) => cdr)
        (else (mark! 'else) 'many)))

(define (kind key)
  (case key
    ((north south) 'vertical)
    ((#\x 7 2.5 100000000000000000000 () #f) 'literal)
    (("text" (a)) 'never)
    (() 'never)
    ((east) => list)
    (else => vector)))

(examples "cond and case"
  ((values (map size '(-1)) (marks)) => (below) (negative))
  ((values (size 2) (size 10) (size 99) (marks)) => (2 3) ten many (else))
  ((cond ((mark! 5) => (lambda (n) (values n (marks))))) => 5 (5))
  ((fails-with? "procedure" (cond (1 => (opaque 2)))) => #t)
  ((map kind (list 'south #\x 7 2.5 (expt 10 20) '() #f))
   => (vertical literal literal literal literal literal literal))
  ((map kind (list 7.0 (string-copy "text") (list 'a) 'east)) => (#(7.0) #("text") #((a)) (east)))
  ((begin (case (mark! 3) ((1) 'one) ((3) => mark!)) (marks)) => (3 3))
  ((case 1 ((1) 'first) ((2 1) 'second)) => first))
; expect-diagnostic: warning: duplicate datum `1` in `case`
; expect: cond and case: ok

(define ready #t)

(examples "conditional bindings"
  ((if-let* ((a 4) ready ((> a 1)) (b (* a a))) (list a b) 'none) => (4 16))
  ((values (if-let* ((a 4) ((< a 1)) (b (mark! a))) b 'none) (marks)) => none ())
  ((if-let* ((a 1) (a (+ a 1)) (a (* a 5))) a) => 10)
  ((let ((a 'outer)) (if-let* ((a 'inner) (b #f)) a a)) => outer)
  ((values (if-let* () 'then 'else) (when-let* () 'body)) => then body)
  ((map void? (list (if-let* ((a #f)) a) (when-let* ((a 1) (b #f)) a))) => (#t #t))
  ((when-let* ((a 2) (a (+ a 1))) (mark! a) (values (marks) a)) => (3) 3)
  ((if-let* ((a #f)) a (values 1 2)) => 1 2))
; expect: conditional bindings: ok

(examples "assert"
  ((assert (memq 'b '(a b))) => (b))
  ((assert (= 1 2)) raises assert)
  ((fails-with? "(= 1 2) \"sizes\" 3" (assert (= 1 2) "sizes" 3)) => #t)
  ((assertion-violation 'mine "is wrong" 1) raises mine))
; expect: assert: ok
