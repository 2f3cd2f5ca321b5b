;; SRFI 132 and 133.
(import (scheme base) (srfi 132) (scheme sort) (srfi 133) (scheme vector) (examples))

(define (after change! . elements)
  (let ((v (list->vector elements)))
    (change! v)
    v))

(define (by-car x y) (< (car x) (car y)))
(define (successor i x) (values (list i x) (+ x 1)))

;; Pairs of a key with many repeats and a serial number.
(define (scrambled size)
  (vector-unfold (lambda (i) (cons (modulo (* i i 31) 17) i)) size))

(define (stably-sorted? v)
  (vector-sorted? (lambda (x y) (or (by-car x y) (and (= (car x) (car y)) (< (cdr x) (cdr y)))))
                  v))

(examples "sorting"
  ((map (lambda (sort) (sort < (list 3 1 2)))
        (list list-sort list-stable-sort list-sort! list-stable-sort!))
   => ((1 2 3) (1 2 3) (1 2 3) (1 2 3)))
  ((values (vector-sort > #(1 3 2)) (vector-stable-sort < #(9 3 2 1) 1 3)) => #(3 2 1) #(2 3))
  ((after (lambda (v) (vector-sort! < v 2) (vector-stable-sort! > v 0 2)) 1 2 4 3) => #(2 1 3 4))
  ((values (list-sort > '(1.5 -2.5 1e10)) (list-sort < '(0.0 -1.0 -0.0 0.0))
           (list-sort < '(2 1/2 1.)))
   => (1e10 1.5 -2.5) (-1.0 0.0 -0.0 0.0) (1/2 1. 2))
  ((vector-every (lambda (size)
                   (let ((v (vector-sort by-car (scrambled size))))
                     (and (stably-sorted? v) (equal? v (vector-sort by-car v)))))
                 (vector-unfold values 70))
   => #t)
  ((after (lambda (v) (guard (condition (#t #f)) (vector-sort! < v))) 2 1 'a) => #(2 1 a))
  ((values (list-sorted? < '(1 1 2)) (list-sorted? < '(2 1)) (vector-sorted? < #(2 1 3) 1))
   => #t #f #t)
  ((list-sort '(1) <) raises list-sort)
  ((vector-sort < #(1) 2) raises vector-sort))
; expect: sorting: ok

(examples "merging and selecting"
  ((values (list-merge by-car '((1 a) (3)) '((1 b) (2))) (list-merge! < (list 1 4) (list 2 3 5)))
   => ((1 a) (1 b) (2) (3)) (1 2 3 4 5))
  ((values (vector-merge < #(1 3) #(2)) (vector-merge < #(0 1 9) #(0 2 9) 1 2 1 2))
   => #(1 2 3) #(1 2))
  ((after (lambda (v) (vector-merge! < v #(3) #(2) 1)) 0 0 0 0) => #(0 2 3 0))
  ((values (list-delete-neighbor-dups = '(1 1. 2 1)) (list-delete-neighbor-dups! = (list 1 2 2 2))
           (vector-delete-neighbor-dups = #(0 1 1 2) 1))
   => (1 2 1) (1 2) #(1 2))
  ((let ((v (vector 0 1 1 2))) (values (vector-delete-neighbor-dups! = v) v)) => 3 #(0 1 2 2))
  ((values (vector-find-median < #() 'none) (vector-find-median < #(9 1 4) 0)
           (vector-find-median < #(4 1) 0) (vector-find-median! < (vector 4 1 0 9) 0 list))
   => none 4 5/2 (1 4))
  ((vector-unfold (lambda (k) (vector-select! <= (vector 0 5 2 2 9 1) k 1)) 5) => #(1 2 2 5 9))
  ((vector-sort < (after (lambda (v) (vector-separate! < v 2)) 5 2 9 1) 0 2) => #(1 2))
  ((let ((xs (list 1 2))) (list-merge! < xs xs)) raises list-merge!)
  ((vector-merge! < (vector 0) #(1) #(2)) raises vector-merge!)
  ((vector-select! < (vector 1) 1) raises vector-select!))
; expect: merging and selecting: ok

(examples "making vectors"
  ((values (vector-unfold successor 2 5) (vector-unfold-right successor 2 5))
   => #((0 5) (1 6)) #((0 6) (1 5)))
  ((vector-unfold (lambda (i a b) (values a b (+ a b))) 6 0 1) => #(0 1 1 2 3 5))
  ((after (lambda (v) (vector-unfold! - v 1 2) (vector-unfold-right! successor v 2 4 7)) 0 0 0 0)
   => #(0 -1 (2 8) (3 7)))
  ((values (vector-reverse-copy #(1 2 3) 1) (vector-concatenate '(#(1) #() #(2)))
           (vector-append-subvectors #(1 2) 1 2 #(3 4) 0 1) (vector-cumulate - 0 #(1 2 3)))
   => #(3 2) #(1 2) #(2 3) #(-1 -3 -6))
  ((values (reverse-vector->list #(1 2 3) 0 2) (reverse-list->vector '(1 2))) => (2 1) #(2 1))
  ((vector-partition odd? #(1 2 3 4 6)) => #(1 3 2 4 6) 2)
  ((after (lambda (v) (vector-swap! v 0 1) (vector-reverse! v 1)) 1 2 3 4) => #(2 4 3 1))
  ((after (lambda (v) (vector-reverse-copy! v 1 v 0 3)) 1 2 3 4) => #(1 3 2 1))
  ((vector-swap! (vector 1) 0 1) raises vector-swap!)
  ((vector-append-subvectors #(1) 0) raises vector-append-subvectors)
  ((vector-reverse-copy! (vector 1) 0 #(1 2)) raises vector-reverse-copy!))
; expect: making vectors: ok

(examples "walking vectors"
  ((values (vector-empty? #()) (vector= =) (vector= = #(1) #(1.) #(1)) (vector= = #(1) #(1 2)))
   => #t #t #t #f)
  ((values (vector-fold list 0 #(a b)) (vector-fold-right list 0 #(a b) #(1 2 3))
           (vector-fold list 0 #(a) #(b) #(c d)))
   => ((0 a) b) ((0 b 2) a 1) (0 a b c))
  ((after (lambda (v) (vector-map! - v) (vector-map! * v #(2 3))) 1 2) => #(-2 -6))
  ((map (lambda (search) (search odd? #(1 2 3 4 4)))
        (list vector-count vector-index vector-index-right vector-skip vector-skip-right))
   => (2 0 2 1 4))
  ((values (vector-any memv #(1 2) #((2) (2))) (vector-any + #()) (vector-every - #(1 2))
           (vector-every odd? #(2 1)) (vector-index < #(1) #(1)))
   => (2) #f -2 #f #f)
  ((map (lambda (x) (vector-binary-search #(1 3 5) x -)) '(0 1 3 4 5)) => (#f 0 1 #f 2))
  ((vector-fold + 0 '(1)) raises vector-fold))
; expect: walking vectors: ok
