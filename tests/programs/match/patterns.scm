;; Every kind of pattern, on values that match it and values that do not.
(import (scheme base) (scm2cpp match) (examples))

;; The results of matching each datum, with `no` for those that fail.
(define-syntax each
  (syntax-rules ()
    ((_ pattern result datum ...)
     (apply values (map (match-lambda (pattern result) (_ 'no)) '(datum ...))))))

(define ring (let ((xs (list 1 2))) (set-cdr! (cdr xs) xs) xs))

(examples "simple patterns"
  ((each (1 "a" #\b #f () 'c '(d) 2.5) 'yes (1 "a" #\b #f () c (d) 2.5) (1 "a" #\b #f () c (d) 2))
   => yes no)
  ((each (a _ . b) (list a b) (1 2 . 3) (1 2) (1) 5) => (1 3) (1 ()) no no)
  ((each #(a (b)) (list a b) #(1 (2)) #(1 (2) 3) (1 (2))) => (1 2) no no)
  ((each (a b a) a ("x" 0 "x") (1 0 2)) => "x" no)
  ((each (and all (? pair?) (= car (? odd? n))) (list all n) (1) (2) 3) => ((1) 1) no no)
  ((each (or (a) (a b) (and 0 b)) (list a b) (1) (1 2) 0 1) => (1 #f) (1 2) (#f 0) no)
  ((each (a (not a 0)) a (1 2) (1 1) (1 0)) => 1 no no)
  ((each (limit (? (lambda (x) (< x limit)))) limit (2 1) (1 2)) => 2 no))
; expect: simple patterns: ok

(examples "repetition"
  ((each (x ...) x () (1 2) (1 . 2)) => () (1 2) no)
  ((each ((k v ___) ...) (list k v) ((a 1 2) (b)) (a)) => ((a b) ((1 2) ())) no)
  ((each (a b ... c 0) (list a b c) (1 2 0) (1 2 3 4 0) (1 0) (1 2 3))
   => (1 () 2) (1 (2 3) 4) no no)
  ((each (a ... . end) (list a end) (1 2 . 3) (1)) => ((1 2) 3) ((1) ()))
  ((each (a ... '/ (? number? b) ...) (list a b) (1 / 2 / 3) (/ x)) => ((1 / 2) (3)) no)
  ((each ((a ..1) (b **1)) (list a b) ((1) (2)) (() (2)) ((1) ())) => ((1) (2)) no no)
  ((each (a =.. 2 b *.. 1 2) (list a b) (1 2) (1 2 3) (1 2 3 4 5)) => no ((1 2) (3)) no)
  ((each #(a (b) ... c) (list a b c) #(1 (2) (3) 4) #(1) #()) => (1 (2 3) 4) no no)
  ((each ((x ...) (x ...)) x ((1) (1)) ((1) (2))) => (1) no)
  ((each (k (k v) ...) v (a (a 1) (a 2)) (a (b 1))) => (1 2) no)
  ((match ring ((x ...) 1) ((x ... y) 2) (((? number?) ...) 3) (_ 'no)) => no))
; expect: repetition: ok

(examples "quasi-patterns and trees"
  ((each `(if ,test (x . ,y) #(1 ,z)) (list test y z) (if a (x b) #(1 c)) (if a (y b) #(1 c)))
   => (a (b) c) no)
  ((each `(a ,@middle z) middle (a z) (a 1 2 z) (a 1)) => () (1 2) no)
  ((each `(let ((,name ,value) ...) ,@body) (list name value body) (let ((a 1)) b c))
   => ((a) (1) (b c)))
  ((each `(#(a ,@rest) . end) rest (#(a 1) . end) (#(a 1))) => (1) no)
  ((each (path *** ('goal x)) (list path x) (goal 1) (a (b 0) (c (goal 2))) (a b))
   => (() 1) ((a c) 2) no)
  ((each ('open *** 1) 'yes (open (open 1)) (open (shut 1))) => yes no))
; expect: quasi-patterns and trees: ok

(define-record-type point (make-point x y) point? (x point-x) (y point-y set-point-y!))

(examples "records and places"
  ((map (match-lambda (($ point 0 y) y) ((struct point x) (list x)) (_ 'no))
        (list (make-point 0 1) (make-point 2 3) #(0 1)))
   => (1 (2) no))
  ((match (make-point 1 2) ((and (@ point (y b)) (object point (x a))) (list a b))) => (1 2))
  ((match (list 1 (vector 2) (make-point 3 4))
     ((and all ((set! a) #((set! b)) ($ point _ (and (set! c) (get! get-c)))))
      (a 'a) (b 'b) (c 'c)
      (list (car all) (cadr all) (get-c))))
   => (a #(b) c))
  ((match (make-point 1 2) (($ point a b c) c)) raises match)
  ((match (make-point 1 2) ((@ point (z c)) c)) raises match))
; expect: records and places: ok

(match-define (top (level ...)) '(1 (2 3)))

(examples "forms"
  ((match 1 (n (=> fail) (if (odd? n) (fail) 'even)) (_ (define result 'odd) result)) => odd)
  (((match-lambda* ((a) a) ((a b) (+ a b))) 1 2) => 3)
  ((let ((a 1)) (match-let (((a) '(2)) (b a)) (list a b))) => (2 1))
  ((match-let* (((a) '(2)) (a (+ a 1))) a) => 3)
  ((match-let sum (((x . rest) '(1 2 3)) (total 0))
     (if (null? rest) (+ x total) (sum rest (+ x total))))
   => 6)
  ((match-letrec (((f) (list (lambda () b))) (#(b) #(5))) (f)) => 5)
  ((list top level) => (1 (2 3)))
  ((let ((pair? #f) (car #f) (if #f) (value 7)) (match '(1) ((next) (list next value)))) => (1 7))
  ((match 1 (2 'two)) raises match)
  ((match-let (((a) 1)) a) raises match-let))
; expect: forms: ok

(examples "record types that the optimiser cannot see, and local ones"
  ((map (lambda (type) (match (make-point 1 2) ((@ type (y b)) b) (_ 'no)))
        (list point (let () (define-record-type other (make y) other? (y get)) other)))
   => (2 no))
  ((let ()
     (define-record-type cell (make-cell contents) cell? (contents contents))
     (match (make-cell 1) (($ cell (and (set! store!) (get! fetch))) (store! "a") (fetch))))
   => "a"))
; expect: record types that the optimiser cannot see, and local ones: ok
