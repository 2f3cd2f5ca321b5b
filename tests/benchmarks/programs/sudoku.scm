;;; Backtracking search: fills Sudoku grids, then removes clues while the solution stays unique.
(import (scheme base) (harness))

(define (related? a b)
  (let-values (((a-row a-column) (floor/ a 9))
               ((b-row b-column) (floor/ b 9)))
    (or (= a-row b-row)
        (= a-column b-column)
        (and (= (quotient a-row 3) (quotient b-row 3))
             (= (quotient a-column 3) (quotient b-column 3))))))

(define (peers-of cell)
  (do ((other 0 (+ other 1))
       (found '() (if (and (not (= other cell)) (related? cell other)) (cons other found) found)))
      ((= other 81) found)))

(define peers (list->vector (tabulate 81 peers-of)))

(define (candidates grid cell)
  (let ((taken (make-vector 10 #f)))
    (for-each (lambda (peer) (vector-set! taken (vector-ref grid peer) #t))
              (vector-ref peers cell))
    (do ((digit 9 (- digit 1))
         (free '() (if (vector-ref taken digit) free (cons digit free))))
        ((= digit 0) free))))

;; The empty cell with the fewest candidates, or #f, and those candidates.
(define (tightest-cell grid)
  (let loop ((cell 0) (best #f) (choices '()) (fewest 10))
    (cond ((or (= cell 81) (<= fewest 1)) (values best choices))
          ((positive? (vector-ref grid cell)) (loop (+ cell 1) best choices fewest))
          (else (let* ((digits (candidates grid cell))
                       (count (length digits)))
                  (if (< count fewest)
                      (loop (+ cell 1) cell digits count)
                      (loop (+ cell 1) best choices fewest)))))))

;; Up to `wanted` solutions.
(define (solutions grid wanted)
  (let search ((found '()))
    (let-values (((cell digits) (tightest-cell grid)))
      (if cell
          (let try ((digits digits) (found found))
            (cond ((or (null? digits) (= (length found) wanted))
                   (vector-set! grid cell 0)
                   found)
                  (else (vector-set! grid cell (car digits))
                        (try (cdr digits) (search found)))))
          (cons (vector-copy grid) found)))))

(define (random-solution random)
  (let ((grid (make-vector 81 0)))
    (do ((row 0 (+ row 1)))
        ((= row 9) (car (solutions grid 1)))
      (vector-set! grid (+ (* row 9) (random 9)) (+ row 1)))))

;; Returns the number of clues that remain.
(define (thin-out! grid random)
  (let ((offset (random 81)))
    (let loop ((i 0) (clues 81))
      (if (= i 81)
          clues
          (let* ((cell (modulo (+ offset (* i 37)) 81))
                 (digit (vector-ref grid cell)))
            (vector-set! grid cell 0)
            (cond ((null? (cdr (solutions grid 2))) (loop (+ i 1) (- clues 1)))
                  (else (vector-set! grid cell digit)
                        (loop (+ i 1) clues))))))))

(define (work puzzles)
  (let ((random (make-random 4)))
    (apply + (tabulate puzzles (lambda (i) (thin-out! (random-solution random) random))))))

(run-benchmark work 25 589)
