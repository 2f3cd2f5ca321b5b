;; NaNs of either sign are the same to everything but eq?.
(import (scheme base) (scheme write) (srfi 69))

(define nan (string->number "+nan.0"))
(define other (- nan))

(define (found? same? stored wanted)
  (let ((table (make-hash-table same?)))
    (hash-table-set! table stored #t)
    (hash-table-exists? table wanted)))

(define (show . results)
  (write results)
  (newline))

(show (eqv? nan other) (equal? nan other) (eqv? nan (/ 0.0 0.0)) (equal? (list nan) (list other)))
; expect: (#t #t #t #t)
(show (eqv? nan +inf.0) (equal? nan 1.5) (eqv? 1.5 -1.5))
; expect: (#f #f #f)
(show (memv nan (list 1 other)) (member nan (list other))
      (assv nan `((,other . 1))) (assoc nan `((,other . 2))))
; expect: ((+nan.0) (+nan.0) (+nan.0 . 1) (+nan.0 . 2))
(show (found? eqv? nan other) (found? equal? nan other) (found? equal? (list nan) (list other)))
; expect: (#t #t #t)
