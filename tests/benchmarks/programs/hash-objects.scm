;;; An eq? hash table with a million keys, which the collector moves while it is in use.
;;; Group: library
(import (scheme base) (srfi 69) (harness))

(define (work size)
  (let* ((table (make-hash-table eq?))
         (keys (tabulate size (lambda (i)
                                (let ((key (list i)))
                                  (hash-table-set! table key (vector i i))
                                  key))))
         (checksum 0))
    (do ((pass 0 (+ pass 1)))
        ((= pass 3) (mix checksum (hash-table-size table)))
      (for-each (lambda (key)
                  (let ((value (hash-table-ref/default table key #f)))
                    (set! checksum (mix checksum (vector-ref value 1)))
                    (hash-table-set! table key (vector pass checksum))))
                keys))))

(run-benchmark work 1000000 545089262)
