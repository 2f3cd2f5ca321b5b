;; let and its kin, the loops, case-lambda and internal definitions.
(import (scheme base) (lispkit control) (rnrs control (6)) (scm2cpp base) (examples) (failures))

(define trail '())
(define (mark! value) (set! trail (cons value trail)) value)
(define (marks) (let ((all (reverse trail))) (set! trail '()) all))

(examples "let and letrec"
  ((let ((a 1) (b 2)) (let ((a b) (b a)) (list a b))) => (2 1))
  ((let ((a (mark! 1)) (b (mark! 2))) (marks)) => (1 2))
  ((let* ((a 1) (get (lambda () a)) (a (+ a 1))) (list a (get))) => (2 1))
  ((let* () (define a 3) a) => 3)
  ((letrec ((down (lambda (n) (if (= n 0) 'down (up (- n 1)))))
            (up (lambda (n) (if (= n 0) 'up (down (- n 1))))))
     (down 7))
   => up)
  ((letrec* ((a 2) (get (lambda () c)) (c (* a 3))) (get)) => 6)
  ((let ((resume-a #f) (resume-b #f) (rounds '()))
     (letrec ((a (call/cc (lambda (k) (set! resume-a k) 'a1)))
              (b (call/cc (lambda (k) (unless resume-b (set! resume-b k)) 'b1))))
       (set! rounds (cons (list a b) rounds))
       (case (length rounds)
         ((1) (resume-a 'a2))
         ((2) (resume-b 'b2))
         (else (reverse rounds)))))
   => ((a1 b1) (a2 b1) (a1 b2)))
  ((let ((resume #f) (get #f))
     (letrec ((a (call/cc (lambda (k) (set! resume k) 'old))))
       (if get (get) (begin (set! get (lambda () a)) (resume 'new)))))
   => new)
  ((letrec ((a 1)) (define a 2) a) => 2)
  ((fails-with? "early" (letrec ((late (list early)) (early (list 1))) late)) => #t)
  ((fails-with? "early" (letrec ((early (list 1)) (late (list early))) late)) => #t)
  ((fails-with? "early" (letrec* ((late (early)) (early (lambda () 1))) late)) => #t)
  ((fails-with? "early" (let () (define late (+ early 1)) (define early 1) late)) => #t))
; expect: let and letrec: ok

(define (violation? thunk)
  (guard (condition (#t (assertion-violation? condition))) (thunk) 'returned))

(define-values (top-first . top-rest) (values 1 2 3))

(examples "multiple values"
  ((let ((a 'outer))
     (let-values (((a b) (values 1 2)) ((c . d) (values a 4)) (e (values)) (() (values)))
       (list a b c d e)))
   => (1 2 outer (4) ()))
  ((let*-values (((a b) (values 1 2)) ((a) (+ a b))) (list a b)) => (3 2))
  ((letrec-values (((get) (lambda () c)) ((b c . d) (values get 5 6))) (list (b) d)) => (5 (6)))
  ((fails-with? "later" (letrec-values (((a) later) ((later other) (values 1 2))) a)) => #t)
  ((let () (define-values (a b) (floor/ 7 2)) (define-values all (values a b)) all) => (3 1))
  ((list top-first top-rest) => (1 (2 3)))
  ((map violation?
        (list (lambda () (let-values (((a b) 1)) a))
              (lambda () (let*-values (((a) (values 1 2))) a))
              (lambda () (letrec-values (((a b . c) (values 1))) a))
              (lambda () (define-values () 1) 2)))
   => (#t #t #t #t)))
; expect: multiple values: ok

(examples "loops"
  ((do ((n 3 (- n 1)) (seen '() (cons n seen))) ((memv 1 seen) (mark! n) (values seen (marks))))
   => (1 2 3) (0))
  ((do ((a 1 b) (b 2 a) (n 0 (+ n 1))) ((= n 3) (list a b))) => (2 1))
  ((do ((sum 0) (i 0 (+ i 1))) ((= i 4) sum) (set! sum (+ sum i))) => 6)
  ((do ((a 0 (mark! 'a)) (b 0 (mark! 'b))) ((symbol? a) (marks)) (mark! 'body)) => (body a b))
  ((eq? (do () (#t)) (if #f #f)) => #t)
  ((let ((i 10)) (do ((i 0 (+ i 1)) (limit i)) ((= i 2) limit))) => 10)
  ((do ((i 0 (+ i 1)) (getters '() (cons (lambda () (set! i (* i 2)) i) getters)))
       ((= i 3) (map (lambda (get) (get)) getters)))
   => (4 2 0))
  ((let depth ((tree '(a (b (c)))))
     (if (pair? tree) (max (+ 1 (depth (car tree))) (depth (cdr tree))) 0))
   => 3)
  ((let ((again 'outer)) (let again ((value again)) value)) => outer)
  ((let same ((same 1)) same) => 1))
; expect: loops: ok

(define describe
  (case-lambda
    (() 'none)
    ((a b) (define sum (+ a b)) sum)
    ((a . more) more)
    (all 'unreachable)))

(examples "case-lambda"
  ((list (describe) (describe 1) (describe 1 2) (apply describe '(1 2 3))) => (none () 3 (2 3)))
  ((violation? (lambda () ((opaque (case-lambda ((a) a) ((a b c) a))) 1 2))) => #t)
  ((violation? (opaque (case-lambda))) => #t))
; expect: case-lambda: ok

(define ((adder a) b) (+ a b))

(examples "bodies"
  ((let () (mark! 1) (define a (mark! 2)) (mark! 3) (define b a) (list b (marks))) => (2 (1 2 3)))
  ((let () (begin (define a 1) (begin) (begin (define b 2))) (+ a b)) => 3)
  (((lambda (a) (define a 2) a) 1) => 2)
  (((adder 1) 2) => 3))
; expect: bodies: ok

(define-record-type <node> (make-node right left) node? (left left) (right right set-right!) note)

(examples "records"
  ((let ((node (make-node 1 2))) (set-right! node 3) (list (left node) (right node))) => (2 3))
  ((map node? (list (make-node 1 2) (vector 1 2) 5)) => (#t #f #f))
  ((violation? (lambda () (left (opaque 5)))) => #t)
  ((let ((fresh (lambda () (define-record-type box box box? (item item)) (cons (box 1) box?))))
     (let ((a (fresh)) (b (fresh)))
       (list ((cdr a) (car a)) ((cdr a) (car b)))))
   => (#t #f)))
; expect: records: ok

(examples "quasiquote"
  ((let ((a 1) (b '(2 3))) (values `(,a ,@b 4) `(0 . ,a) `(,@b . ,a) `#(,a ,@b) `(,@'()) `,a))
   => (1 2 3 4) (0 . 1) (2 3 . 1) #(1 2 3) () 1)
  (`(1 2 3 4 5 6 7 8 9 ,(+ 5 5) 11 . 12) => (1 2 3 4 5 6 7 8 9 10 11 . 12))
  (`(a `(b ,(c ,(+ 1 1)) ,,@(list 3 4))) => (a `(b ,(c 2) (unquote 3 4))))
  (`((unquote 1 (+ 1 1)) (unquote-splicing '(3) '(4 5)) 6) => (1 2 3 4 5 6))
  (`#(a unquote b) => #(a unquote b))
  ((begin `(,(mark! 1) ,@(mark! '(2)) ,(mark! 3)) (marks)) => (1 (2) 3))
  ((let ((unquote -)) `(,1)) => ((unquote 1))))
; expect: quasiquote: ok
