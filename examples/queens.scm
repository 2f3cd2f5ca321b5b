;;; Places eight queens on a chessboard so that none attacks another. The search reads as if it
;;; always guessed right: `choose` saves its continuation, and `fail` goes back to try again.
(import (scheme base) (scheme write) (srfi 1))

(define untried '())

(define (fail)
  (when (null? untried)
    (error "there is no solution"))
  (let ((retry (car untried)))
    (set! untried (cdr untried))
    (retry)))

(define (choose options)
  (call/cc (lambda (return)
             (for-each (lambda (option)
                         (call/cc (lambda (next)
                                    (set! untried (cons (lambda () (next #f)) untried))
                                    (return option))))
                       options)
             (fail))))

;; PLACED has the columns of the queens in the rows above, nearest first.
(define (attacked? column placed)
  (any (lambda (other distance) (memv (abs (- other column)) (list 0 distance)))
       placed
       (iota (length placed) 1)))

(define (queens size)
  (let place ((placed '()))
    (if (= (length placed) size)
        (reverse placed)
        (let ((column (choose (iota size))))
          (if (attacked? column placed)
              (fail)
              (place (cons column placed)))))))

(define (draw columns)
  (for-each (lambda (queen)
              (do ((column 0 (+ column 1)))
                  ((= column (length columns)) (newline))
                (display (if (= column 0) "" " "))
                (display (if (= column queen) "Q" "."))))
            columns))

(draw (queens 8))
; expect: Q . . . . . . .
; expect: . . . . Q . . .
; expect: . . . . . . . Q
; expect: . . . . . Q . .
; expect: . . Q . . . . .
; expect: . . . . . . Q .
; expect: . Q . . . . . .
; expect: . . . Q . . . .
