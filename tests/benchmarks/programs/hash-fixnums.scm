;;; A hash table with a million fixnum keys.
;;; Group: library
(import (scheme base) (srfi 69) (harness))

(define (key-of i) (remainder (* i 2654435761) 4294967296))

(define (work size)
  (let ((table (make-hash-table eqv?)))
    (do ((i 0 (+ i 1)))
        ((= i size))
      (hash-table-set! table (key-of i) i))
    (do ((i 0 (+ i 2)))
        ((>= i size))
      (hash-table-update!/default table (key-of i) (lambda (n) (+ n 1)) 0)
      (hash-table-delete! table (key-of (+ i 1))))
    (do ((i 0 (+ i 1))
         (checksum (hash-table-size table)
                   (mix checksum (hash-table-ref/default table (key-of i) 0))))
        ((= i (* 2 size)) checksum))))

(run-benchmark work 1000000 35970296)
