;;; Gravity among a few dozen bodies: floating point in mutable records.
;;; Group: float
(import (scheme base) (scheme inexact) (harness))

(define-record-type body
  (make-body mass x y vx vy)
  body?
  (mass body-mass)
  (x body-x set-body-x!)
  (y body-y set-body-y!)
  (vx body-vx set-body-vx!)
  (vy body-vy set-body-vy!))

(define (planet index)
  (let* ((radius (+ 1.0 (* 0.5 index)))
         (phase (* 2.4 (+ index 1)))
         (speed (/ 1.0 (sqrt radius))))
    (make-body 1e-6
               (* radius (cos phase)) (* radius (sin phase))
               (- (* speed (sin phase))) (* speed (cos phase)))))

(define (kick! body dx dy strength)
  (set-body-vx! body (+ (body-vx body) (* dx strength)))
  (set-body-vy! body (+ (body-vy body) (* dy strength))))

(define (attract! a b dt)
  (let* ((dx (- (body-x b) (body-x a)))
         (dy (- (body-y b) (body-y a)))
         (squared (+ (* dx dx) (* dy dy)))
         (pull (/ dt (* squared (sqrt squared)))))
    (kick! a dx dy (* pull (body-mass b)))
    (kick! b dx dy (- (* pull (body-mass a))))))

(define (advance! bodies dt)
  (unless (null? bodies)
    (let ((body (car bodies)))
      (for-each (lambda (other) (attract! body other dt)) (cdr bodies))
      (set-body-x! body (+ (body-x body) (* dt (body-vx body))))
      (set-body-y! body (+ (body-y body) (* dt (body-vy body))))
      (advance! (cdr bodies) dt))))

(define (work steps)
  (let ((bodies (cons (make-body 1.0 0.0 0.0 0.0 0.0) (tabulate 24 planet))))
    (do ((i 0 (+ i 1)))
        ((= i steps) (exact (round (* 1000 (apply + (map body-x bodies))))))
      (advance! bodies 0.005))))

(run-benchmark work 25000 -10803)
