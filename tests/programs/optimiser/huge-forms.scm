;;; Functions and calls so large that the transpiler cuts them up.
; modes: no-stress no-sanitize
(import (scheme base) (scheme write))

;; Doubles the items once for each element of the first list, and then hands them to `finish`.
(define-syntax doubled
  (syntax-rules ()
    ((_ () (finish ...) item ...) (finish ... item ...))
    ((_ (n more ...) finish item ...) (doubled (more ...) finish item ... item ...))))

(define counter 0)
(define (next!) (set! counter (+ counter 1)) counter)

;; A loop whose body is cut, so that the back edge leaves one piece for another.
(define (spin rounds x)
  (do ((i 0 (+ i 1))
       (sum 0. (+ sum (doubled (1 2 3 4 5 6 7 8 9) (or) (and (= (remainder (next!) x) 0) counter)))))
      ((= i rounds) sum)))

(write (spin 3 500))
(newline)
; expect: 3000.0

(set! counter 0)
(let ((items (doubled (1 2 3 4 5 6 7) (list) 'a "b" (next!))))
  (write (list (length items) (list-tail items 381))))
(newline)
; expect: (384 (a "b" 128))
