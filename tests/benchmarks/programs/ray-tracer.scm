;;; Renders reflecting spheres with shadows: floating point in many small, short-lived records.
;;; Group: float
(import (scheme base) (scheme inexact) (harness))

(define-record-type point
  (make-point x y z)
  point?
  (x point-x)
  (y point-y)
  (z point-z))

(define (point-map f a b)
  (make-point (f (point-x a) (point-x b)) (f (point-y a) (point-y b)) (f (point-z a) (point-z b))))
(define (plus a b) (point-map + a b))
(define (minus a b) (point-map - a b))
(define (scale k a) (make-point (* k (point-x a)) (* k (point-y a)) (* k (point-z a))))
(define (dot a b)
  (+ (* (point-x a) (point-x b)) (* (point-y a) (point-y b)) (* (point-z a) (point-z b))))
(define (unit a) (scale (/ 1.0 (sqrt (dot a a))) a))

(define-record-type sphere
  (make-sphere centre radius shine)
  sphere?
  (centre sphere-centre)
  (radius sphere-radius)
  (shine sphere-shine))

(define scene
  (cons (make-sphere (make-point 0.0 -1001.0 0.0) 1000.0 0.2)
        (tabulate 15 (lambda (i)
                       (make-sphere (make-point (* 1.5 (- (remainder i 5) 2.0))
                                                (- (* 0.7 (quotient i 5)) 0.4)
                                                (+ 5.0 (* 1.5 (quotient i 5))))
                                    0.6
                                    (* 0.05 (+ i 1)))))))

(define light (unit (make-point -1.0 2.0 -1.5)))

;; How far along the ray it meets the sphere, or #f.
(define (distance-to sphere origin direction)
  (let* ((offset (minus (sphere-centre sphere) origin))
         (along (dot offset direction))
         (inside (- (+ (square along) (square (sphere-radius sphere))) (dot offset offset))))
    (and (> inside 0.0)
         (let ((distance (- along (sqrt inside))))
           (and (> distance 1e-6) distance)))))

(define (first-hit origin direction)
  (let loop ((spheres scene) (nearest #f) (least 1e9))
    (if (null? spheres)
        (values nearest least)
        (let ((distance (distance-to (car spheres) origin direction)))
          (if (and distance (< distance least))
              (loop (cdr spheres) (car spheres) distance)
              (loop (cdr spheres) nearest least))))))

(define (direct-light position normal)
  (let-values (((blocker distance) (first-hit position light)))
    (if blocker 0.0 (max 0.0 (dot normal light)))))

(define (brightness origin direction bounces)
  (let-values (((sphere distance) (first-hit origin direction)))
    (if (and sphere (> bounces 0))
        (let* ((position (plus origin (scale distance direction)))
               (normal (unit (minus position (sphere-centre sphere))))
               (reflected (minus direction (scale (* 2.0 (dot direction normal)) normal)))
               (shine (sphere-shine sphere)))
          (+ (* (- 1.0 shine) (direct-light position normal))
             (* shine (brightness position reflected (- bounces 1)))))
        (* 0.4 (+ 1.0 (point-y direction))))))

(define (render size)
  (define (coordinate pixel) (- (/ (inexact pixel) size) 0.5))
  (do ((pixel 0 (+ pixel 1))
       (total 0 (let ((direction (unit (make-point (coordinate (remainder pixel size))
                                                   (coordinate (quotient pixel size))
                                                   1.0))))
                  (+ total
                     (exact (round (* 255.0 (brightness (make-point 0.0 0.5 0.0) direction 5))))))))
      ((= pixel (* size size)) total)))

(run-benchmark render 400 21411025)
