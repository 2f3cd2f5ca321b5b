;;; List pipelines put together from closures.
;;; Group: kernel
(import (scheme base) (harness))

(define (keep wanted? items)
  (cond ((null? items) '())
        ((wanted? (car items)) (cons (car items) (keep wanted? (cdr items))))
        (else (keep wanted? (cdr items)))))

(define (reduce-left combine result items)
  (if (null? items)
      result
      (reduce-left combine (combine result (car items)) (cdr items))))

(define (chain . stages)
  (reduce-left (lambda (before after) (lambda (x) (after (before x))))
               (lambda (x) x)
               stages))

(define (adding n) (lambda (x) (+ x n)))
(define (scaling n) (lambda (x) (* x n)))
(define (above n) (lambda (x) (> x n)))
(define (mapping f) (lambda (items) (map f items)))
(define (keeping wanted?) (lambda (items) (keep wanted? items)))

(define (pipeline n)
  (chain (mapping (chain (adding n) (scaling 3)))
         (keeping odd?)
         (mapping adding)
         (mapping (lambda (add) (add n)))
         (keeping (above (* 4 n)))
         (lambda (items) (map - items (reverse items)))
         (lambda (items) (reduce-left (lambda (sum x) (+ sum (abs x))) n items))))

(define (work rounds)
  (let ((items (tabulate 500 (lambda (i) (* i 7)))))
    (do ((n 0 (+ n 1))
         (checksum 0 (mix checksum ((pipeline n) items))))
        ((= n rounds) checksum))))

(run-benchmark work 50000 630785478)
