;; Data that outlive many collections, and are changed meanwhile, stay intact.
(import (scheme base) (srfi 69) (examples))

(define (count-up n) (let build ((i 1)) (if (> i n) '() (cons (vector i) (build (+ i 1))))))
(define (total boxes) (if (null? boxes) 0 (+ (vector-ref (car boxes) 0) (total (cdr boxes)))))

;; Keeps storing new objects in an old vector.
(define (churn size rounds)
  (let ((slots (make-vector size '(0))))
    (do ((i 0 (+ i 1))) ((= i (* size rounds)) (apply + (map car (vector->list slots))))
      (let ((place (modulo (* i 7919) size)))
        (vector-set! slots place (list (+ 1 (car (vector-ref slots place))) (make-string 20)))))))

;; The number of keys that are still found after they have all moved.
(define (moved-keys size)
  (let ((table (make-hash-table eq?)) (keys (count-up size)))
    (for-each (lambda (key) (hash-table-set! table key (list key))) keys)
    (churn 10000 30)
    (let tally ((keys keys) (found 0))
      (cond ((null? keys) found)
            ((eq? (car keys) (car (hash-table-ref table (car keys)))) (tally (cdr keys) (+ found 1)))
            (else (tally (cdr keys) found))))))

(examples "live data"
  ((total (count-up 1000000)) => 500000500000)
  ((churn 100 1000) => 100000)
  ((churn 20000 10) => 200000)
  ((moved-keys 50000) => 50000)
  ((apply + (make-list 1000000 2)) => 2000000)
  ((apply (lambda (a b c d . rest) (length rest)) (make-list 1000000 0)) => 999996)
  ((call-with-values (lambda () (apply values (make-list 100000 1))) +) => 100000))
; expect: live data: ok
