;; let-optionals, let-keywords and their starred forms.
(import (scheme base) (lispkit control) (examples) (failures))

(define trail '())
(define (mark! value) (set! trail (cons value trail)) value)
(define (marks) (let ((all (reverse trail))) (set! trail '()) all))

(define (range . arguments)
  (let-optionals (mark! arguments) (from (to (mark! 'end)) (step (mark! 1)))
    (values (list from to step) (marks))))

(examples "optionals"
  ((range 0) => (0 end 1) ((0) end 1))
  ((range 0 #f) => (0 #f 1) ((0 #f) 1))
  ((range 0 9 3) => (0 9 3) ((0 9 3)))
  ((range) raises let-optionals)
  ((range 1 2 3 4) raises let-optionals)
  ((let-optionals '(1 . 2) ((a 0)) a) raises let-optionals)
  ((let-optionals '(1 2 3) ((a 0) . more) (list a more)) => (1 (2 3)))
  ((let-optionals '() ((a 0) . more) (list a more)) => (0 ()))
  ((let ((a 'outer)) (let-optionals '(1) ((a 0) (b a)) b)) => outer)
  ((let ((a 'outer)) (let*-optionals '(1) ((a 0) (b a)) b)) => 1)
  ((let*-optionals '(3) (a (b (* a 2)) (c (+ a b)) . more) (define d c) (list d more)) => (9 ()))
  ((let*-optionals '() (a) a) raises let*-optionals))
; expect: optionals: ok

(define (window . arguments)
  (marks)
  (let-keywords (mark! arguments) ((width (mark! 80)) (height rows: 24))
    (values width height (length (marks)))))

(examples "keywords"
  ((window) => 80 24 2)
  ((window 'rows: 50 'width: #f) => #f 50 1)
  ((window 'width: 1 'width: 2) => 2 24 1)
  ((window 'rows: 'width:) => 80 width: 2)
  ((window 'height: 1) raises let-keywords)
  ((fails-with? "height:" (window 'height: 1)) => #t)
  ((fails-with? "rows:" (window 'width: 1 'rows:)) => #t)
  ((let-keywords (opaque 5) ((a 1)) a) raises let-keywords)
  ((let ((a 'outer)) (let-keywords '(a: 1) ((a 0) (b a)) b)) => outer)
  ((let*-keywords '(a: 1) ((a 0) (b other (+ a 1))) b) => 2)
  ((let*-keywords '(c: 1) () 0) raises let*-keywords))
; expect: keywords: ok
