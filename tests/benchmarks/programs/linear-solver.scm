;;; Gaussian elimination with pivoting: floating point in vectors of vectors.
;;; Group: float
(import (scheme base) (harness))

(define (dot-product a b start end)
  (do ((i start (+ i 1))
       (sum 0.0 (+ sum (* (vector-ref a i) (vector-ref b i)))))
      ((= i end) sum)))

;; Each row ends with its right-hand side, chosen so that unknown i is i.
(define (random-system random size)
  (let ((solution (list->vector (tabulate size inexact))))
    (list->vector
     (tabulate size (lambda (i)
                      (let ((row (list->vector
                                  (tabulate (+ size 1)
                                            (lambda (j) (/ (- (random 2001) 1000) 999.5))))))
                        (vector-set! row size (dot-product row solution 0 size))
                        row))))))

(define (pivot! rows column)
  (define (weight i) (abs (vector-ref (vector-ref rows i) column)))
  (do ((i (+ column 1) (+ i 1))
       (best column (if (> (weight i) (weight best)) i best)))
      ((= i (vector-length rows))
       (let ((row (vector-ref rows best)))
         (vector-set! rows best (vector-ref rows column))
         (vector-set! rows column row)
         row))))

(define (eliminate! row pivot column)
  (let ((factor (/ (vector-ref row column) (vector-ref pivot column))))
    (do ((j column (+ j 1)))
        ((= j (vector-length row)))
      (vector-set! row j (- (vector-ref row j) (* factor (vector-ref pivot j)))))))

(define (solve! rows)
  (let* ((size (vector-length rows))
         (unknowns (make-vector size 0.0)))
    (do ((column 0 (+ column 1)))
        ((= column size))
      (let ((pivot (pivot! rows column)))
        (do ((i (+ column 1) (+ i 1)))
            ((= i size))
          (eliminate! (vector-ref rows i) pivot column))))
    (do ((i (- size 1) (- i 1)))
        ((< i 0) unknowns)
      (let ((row (vector-ref rows i)))
        (vector-set! unknowns i (/ (- (vector-ref row size) (dot-product row unknowns (+ i 1) size))
                                   (vector-ref row i)))))))

(define (work systems)
  (let ((random (make-random 11))
        (checksum 0))
    (do ((i 0 (+ i 1)))
        ((= i systems) checksum)
      (vector-for-each (lambda (x) (set! checksum (mix checksum (exact (round (* x 1000.0))))))
                       (solve! (random-system random 150))))))

(run-benchmark work 25 158825406)
