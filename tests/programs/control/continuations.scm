;; Escaping, re-entering and passing values to continuations.
; modes: all
(import (scheme base) (examples))

(define (first-negative numbers)
  (call/cc (lambda (return)
             (for-each (lambda (n) (when (negative? n) (return n))) numbers)
             #f)))

;; Calls THUNK under DEPTH frames, each of which adds one.
(define (beneath depth thunk)
  (if (= depth 0) (thunk) (+ 1 (beneath (- depth 1) thunk))))

;; The results of returning 0, 1 and 2 through the same frames.
(define (thrice wrap)
  (let ((again #f) (results '()))
    (let ((result (wrap (lambda () (call/cc (lambda (k) (set! again k) 0))))))
      (set! results (cons result results))
      (if (< (length results) 3) (again (length results)) (reverse results)))))

(define (leaf-generator tree)
  (define return #f)
  (define (walk tree)
    (cond ((pair? tree) (walk (car tree)) (walk (cdr tree)))
          ((not (null? tree)) (call/cc (lambda (k) (set! resume k) (return tree))))))
  (define resume (lambda (ignored) (walk tree) (return 'done)))
  (lambda () (call/cc (lambda (k) (set! return k) (resume #f)))))

(define (sum-of-leaves tree)
  (let ((next (leaf-generator tree)))
    (do ((leaf (next) (next)) (sum 0 (+ sum leaf)))
        ((eq? leaf 'done) sum))))

(define (left-spine depth)
  (do ((i 1 (+ i 1)) (tree '() (list tree i))) ((> i depth) tree)))

(define (halves n thunk)
  (if (= n 0) (thunk) (let ((half (* n 0.5))) (+ (halves (- n 1) thunk) half))))

(examples "escapes"
  ((first-negative '(1 -2 -3)) => -2)
  ((first-negative '(1 2)) => #f)
  ((call/cc (lambda (k) 1)) => 1)
  ((call/cc (lambda (k) (k 2))) => 2)
  ((call/cc (lambda (k) (beneath 50000 (lambda () (k 3))))) => 3)
  ((call/cc (lambda (outer) (+ 1 (call/cc (lambda (inner) (outer 4)))))) => 4)
  ((call/cc procedure?) => #t)
  (((call/cc call/cc) procedure?) => #t)
  ((call/cc 5) raises call-with-current-continuation))
; expect: escapes: ok

(examples "re-entry"
  ((thrice (lambda (capture) (* 10 (capture)))) => (0 10 20))
  ((thrice (lambda (capture) (beneath 30000 capture))) => (30000 30001 30002))
  ((thrice (lambda (capture) (halves 100 capture))) => (2525. 2526. 2527.))
  ((thrice (lambda (capture) (map (lambda (f) (f)) (list list capture list))))
   => ((() 0 ()) (() 1 ()) (() 2 ())))
  ((thrice (lambda (capture) (let ((count 0)) (capture) (set! count (+ count 1)) count)))
   => (1 2 3))
  ((sum-of-leaves (left-spine 20000)) => 200010000))
; expect: re-entry: ok

;; Throws that are not in tail position, one after another, with no return between them.
(define (count-by-throwing limit)
  (let* ((again #f)
         (count (call/cc (lambda (k) (set! again k) 0))))
    (if (< count limit) (list (beneath 3 (lambda () (again (+ count 1))))) count)))

;; The same few frames are captured on every turn, and one turn is then taken again.
(define (capture-in-a-loop turns)
  (let ((saved '()) (finished 0))
    (let ((total (beneath 5 (lambda ()
                              (do ((i 0 (+ i 1))
                                   (sum 0 (+ sum (call/cc (lambda (k)
                                                            (set! saved (cons k saved))
                                                            1)))))
                                  ((= i turns) sum))))))
      (set! finished (+ finished 1))
      (if (= finished 1) ((list-ref saved (quotient turns 2)) 101) total))))

;; The receiver gives a flonum, and a throw to its continuation something else.
(define (flonum-unless thrower)
  (call/cc (lambda (k) (thrower k) 1.5)))

(examples "many throws and captures"
  ((count-by-throwing 100000) => 100000)
  ((capture-in-a-loop 2000) => 2105)
  ((map flonum-unless (list list (lambda (k) (k 'other)))) => (1.5 other)))
; expect: many throws and captures: ok

;; Sums 1 to DEPTH by recursion, and captures at each level on the way back. Then passes zero to each
;; of those continuations, outermost first, so that each gives the sum of the numbers above its own.
(define (sums-from-each-level depth)
  (define saved '())
  (define pending #f)
  (define sums '())
  (define (noting value) (call/cc (lambda (k) (set! saved (cons k saved)) value)))
  (let ((sum (let down ((n depth)) (noting (if (= n 0) 0 (+ n (down (- n 1))))))))
    (if pending (set! sums (cons sum sums)) (set! pending saved))
    (if (null? pending)
        sums
        (let ((k (car pending)))
          (set! pending (cdr pending))
          (k 0)))))

(examples "captures of frames that have come back from a chunk"
  ((sums-from-each-level 4) => (10 9 7 4 0))
  ;; These add up to the sum of the squares.
  ((map (lambda (depth) (apply + (sums-from-each-level depth))) '(20 24 25 100))
   => (2870 4900 5525 338350)))
; expect: captures of frames that have come back from a chunk: ok

(examples "values"
  ((call/cc (lambda (k) (k))) =>)
  ((call/cc (lambda (k) (k 1 2 3 4 5 6 7 8))) => 1 2 3 4 5 6 7 8)
  ((call-with-values (lambda () (values 1 2 3 4)) list) => (1 2 3 4))
  ((call-with-values values list) => ())
  ((apply + 1 2 '(3 4)) => 10)
  ((apply list 1 2 3 4 5 6 7 8 '()) => (1 2 3 4 5 6 7 8))
  ((apply apply list 1 '((2 3))) => (1 2 3))
  ((let ((items (list 1 2))) (eq? items (apply (lambda rest rest) items))) => #f)
  ((apply + 1 2) raises apply)
  ((apply + '(1 . 2)) raises apply)
  ((apply apply '(1 ())) raises apply))
; expect: values: ok
