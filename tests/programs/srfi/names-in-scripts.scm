;; A script sees SRFI 1, 28 and 69 and the sorting procedures without importing them.
(define (show . objects) (format #t "~s~%" objects))

(define table (make-hash-table))
(for-each (lambda (n) (hash-table-update!/default table (odd? n) (lambda (sum) (+ sum n)) 0))
          (iota 5))
(show (hash-table->alist table))
; expect: (((#f . 6) (#t . 4)))

(show (sort '(2 3 1) <) (sort > #(2 3 1)) (sort '((2 a) (1 b) (2 c)) > car))
; expect: ((1 2 3) #(3 2 1) ((2 a) (2 c) (1 b)))
(show (sorted? '(1 1 2) <) (sorted? < #(2 1)) (list-sort < '(2 1)) (vector-sort < #(2 1)))
; expect: (#t #f (1 2) #(1 2))

(define xs (list "b" "c" "a"))
(define v (vector 2 1))
(sort! xs string<?)
(sort! v <)
(show xs v)
; expect: (("a" "b" "c") #(1 2))

(sort 'abc <)
; expect-error: sort: expected a proper list or a vector
; expect-exit: 70
