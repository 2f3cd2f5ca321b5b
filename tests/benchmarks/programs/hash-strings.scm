;;; A hash table with a million string keys.
;;; Group: library
(import (scheme base) (srfi 69) (harness))

(define (work size)
  (let* ((random (make-random 16))
         (keys (tabulate size (lambda (i) (string-append (random-word random) (number->string i)))))
         (table (make-hash-table string=? string-hash))
         (checksum 0))
    (for-each (lambda (key) (hash-table-set! table key (string-length key))) keys)
    (for-each (lambda (key) (hash-table-update!/default table key (lambda (n) (* n 3)) 0)) keys)
    (for-each (lambda (key) (set! checksum (mix checksum (hash-table-ref/default table key 0))))
              keys)
    (mix checksum (hash-table-size table))))

(run-benchmark work 1000000 252573126)
