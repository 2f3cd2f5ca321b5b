;; SRFI 158.
(import (scheme base) (only (srfi 1) unfold) (srfi 158) (scheme generator) (examples))

(define (all . generators) (apply values (map generator->list generators)))
(define (upto n) (make-iota-generator n))
(define (running-sum x sum) (values (+ x sum) (+ x sum)))

(define (feed accumulator . objects)
  (for-each accumulator objects)
  (accumulator (eof-object)))

(examples "constructors"
  ((all (generator) (generator 1 2) (list->generator '(a)) (gtake (circular-generator 1 2) 5))
   => () (1 2) (a) (1 2 1 2 1))
  ((all (make-iota-generator 2 5) (make-iota-generator 2 1 0.5) (make-range-generator 1 6 2)
        (gtake (make-range-generator 7) 2))
   => (5 6) (1.0 1.5) (1 3 5) (7 8))
  ((all (vector->generator #(a b c) 1) (reverse-vector->generator #(a b c) 0 2)
        (string->generator "ab") (bytevector->generator #u8(1 2) 1 2))
   => (b c) (b a) (#\a #\b) (2))
  ((let ((g (make-coroutine-generator (lambda (yield) (yield 1) (yield 2))))) (all g g))
   => (1 2) ())
  ((all (make-for-each-generator vector-for-each #(a b)) (make-unfold-generator null? car cdr '(1)))
   => (a b) (1))
  ((list->generator 5) raises list->generator)
  ((string->generator "a" 2) raises string->generator))
; expect: constructors: ok

(examples "operations"
  ((all (gcons* 'a 'b (upto 1)) (gappend (upto 1) (upto 0) (upto 2))
        (gflatten (generator '(a) '() '(b c))))
   => (a b 0) (0 0 1) (a b c))
  ((all (ggroup (upto 3) 2) (ggroup (upto 3) 2 'x)) => ((0 1) (2)) ((0 1) (2 x)))
  ((all (gmerge < (generator 1. 4) (generator 1 2) (generator 0 5))) => (0 1. 1 2 4 5))
  ((all (gmap - (upto 2)) (gmap + (upto 2) (upto 3)) (gmap list (upto 1) (upto 2) (upto 2)))
   => (0 -1) (0 2) ((0 0 0)))
  ((all (gcombine running-sum 0 (upto 4))
        (gcombine (lambda (x y sum) (running-sum (* x y) sum)) 0 (upto 3) (upto 9)))
   => (0 1 3 6) (0 1 5))
  ((all (gfilter odd? (upto 4)) (gremove odd? (upto 4))
        (gstate-filter (lambda (x keep?) (values keep? (not keep?))) #t (upto 3)))
   => (1 3) (0 2) (0 2))
  ((all (gtake (upto 1) 2 'x) (gdrop (upto 3) 2) (gtake-while even? (upto 4))
        (gdrop-while even? (upto 4)))
   => (0 x) (2) (0) (1 2 3))
  ((all (gdelete 1 (upto 3)) (gdelete 1 (upto 3) <) (gdelete-neighbor-dups (generator 1 1 2 1)))
   => (0 2) (0 1) (1 2 1))
  ((all (gindex (generator 'a 'b 'c) (generator 0 2 7)) (gselect (upto 9) (generator #f #t #t)))
   => (a c) (1 2))
  ((all (gindex (upto 3) (generator 1 1))) raises gindex)
  ((ggroup (upto 1) 0) raises ggroup)
  ((gmap - '(1)) raises gmap))
; expect: operations: ok

(examples "consumers"
  ((let ((g (upto 4))) (values (generator->list g 1) (generator->reverse-list g))) => (0) (3 2 1))
  ((values (generator->vector (upto 9) 2) (generator->string (generator #\a))) => #(0 1) "a")
  ((let ((v (vector 'a 'b 'c))) (values (generator->vector! v 1 (upto 9)) v)) => 2 #(a 0 1))
  ((values (generator-fold cons 'z (upto 2)) (generator-fold list 'z (upto 1) (upto 2)))
   => (1 0 . z) (0 0 z))
  ((let ((sum 0))
     (generator-for-each (lambda (x) (set! sum (+ sum x))) (upto 3))
     (generator-for-each (lambda (x y) (set! sum (+ sum (* x y)))) (upto 3) (upto 4))
     sum)
   => 8)
  ((values (generator-map->list - (upto 2)) (generator-map->list + (upto 2) (upto 3))
           (generator-unfold (upto 2) unfold))
   => (0 -1) (0 2) (0 1))
  ((values (generator-find odd? (upto 9)) (generator-find odd? (upto 1))
           (generator-count odd? (upto 5)) (generator-any - (upto 1)) (generator-every - (upto 3))
           (generator-every odd? (upto 3)))
   => 1 #f 2 0 -2 #f)
  ((generator->string (upto 1)) raises generator->string))
; expect: consumers: ok

(examples "accumulators"
  ((map (lambda (make) (feed (make) 2 3))
        (list count-accumulator list-accumulator reverse-list-accumulator vector-accumulator
              reverse-vector-accumulator bytevector-accumulator sum-accumulator
              product-accumulator))
   => (2 (2 3) (3 2) #(2 3) #(3 2) #u8(2 3) 5 6))
  ((values (feed (make-accumulator + 1 -) 2) (feed (string-accumulator) #\a #\b)
           (feed (vector-accumulator! (vector 0 0) 1) 'a)
           (feed (bytevector-accumulator! (bytevector 0 0) 0) 7))
   => -3 "ab" #(0 a) #u8(7 0))
  ((feed (vector-accumulator! (vector) 0) 1) raises vector-accumulator!)
  ((feed (bytevector-accumulator) 256) raises bytevector-accumulator))
; expect: accumulators: ok
