;;; Sorts a list and a vector of numbers, and a list of strings.
;;; Group: library
(import (scheme base) (srfi 132) (harness))

(define (checksum-of key items)
  (do ((items items (cdr items))
       (checksum 0 (mix checksum (key (car items)))))
      ((null? items) checksum)))

(define (work size)
  (let* ((random (make-random 17))
         (numbers (tabulate size (lambda (i) (random 1000000000))))
         (words (tabulate (quotient size 4) (lambda (i) (random-word random)))))
    (list (checksum-of values (list-sort < numbers))
          (checksum-of values (vector->list (vector-sort > (list->vector numbers))))
          (checksum-of string-length (list-sort string<? words)))))

(run-benchmark work 1000000 '(351504040 848342445 194232183))
