;; SRFI 41.
(import (scheme base) (srfi 41) (scheme stream) (examples))

(define (fronts . streams) (apply values (map (lambda (s) (stream->list 4 s)) streams)))
(define naturals (stream-from 0))
(define fibonacci (stream-cons 0 (stream-cons 1 (stream-map + fibonacci (stream-cdr fibonacci)))))
(define-stream (countdown n) (if (= n 0) stream-null (stream-cons n (countdown (- n 1)))))

(examples "laziness"
  ((map (lambda (x) (list (stream? x) (stream-null? x) (stream-pair? x)))
        (list stream-null (countdown 0) (countdown 1) '()))
   => ((#t #t #f) (#t #t #f) (#t #f #t) (#f #f #f)))
  ((stream-ref fibonacci 50) => 12586269025)
  ((stream-length (stream-reverse (stream-take 2 (stream-map car (stream (raise 0) 1 2))))) => 2)
  ((stream? ((stream-lambda (x) (car x)) 0)) => #t)
  ((let* ((n 0) (s (stream (begin (set! n (+ n 1)) n))) (copy (stream-append s s)))
     (values (stream->list copy) (stream-car s)))
   => (1 1) 1)
  ((stream-car stream-null) raises stream-car)
  ((stream-cdr '(1)) raises stream-cdr)
  ((stream-ref (stream 1) 1) raises stream-ref)
  ((guard (e (#t (error-object-message e))) (letrec ((s (stream-let self () s))) (stream-null? s)))
   => "a stream is defined as itself"))
; expect: laziness: ok

(examples "procedures"
  ((fronts (list->stream '(1)) (port->stream (open-input-string "ab")) (stream-constant 1 2 3)
           (stream-iterate - 1) (stream-from 1 2))
   => (1) (#\a #\b) (1 2 3 1) (1 -1 1 -1) (1 3 5 7))
  ((fronts (stream-range 0 2) (stream-range 2 0) (stream-range 0 5 2)
           (stream-unfold car pair? cdr '(a)))
   => (0 1) (2 1) (0 2 4) (a))
  ((fronts (stream-append (countdown 2) stream-null naturals)
           (stream-concat (stream-map countdown naturals)) (stream-reverse (countdown 2)))
   => (2 1 0 1) (1 2 1 3) (1 2))
  ((fronts (stream-drop 2 (countdown 3)) (stream-drop 5 (stream 1)) (stream-filter odd? naturals)
           (stream-take-while even? naturals) (stream-drop-while even? naturals))
   => (1) () (1 3 5 7) (0) (1 2 3 4))
  ((fronts (stream-scan + 0 (countdown 2)) (stream-zip naturals (stream 'a))
           (stream-map * naturals naturals naturals))
   => (0 2 3) ((0 a)) (0 1 8 27))
  ((call-with-values
       (lambda ()
         (stream-unfolds (lambda (n) (values (+ n 1) (and (odd? n) (list n)) (if (< n 2) '(x) '())))
                         0))
     fronts)
   => (1 3 5 7) (x x))
  ((stream-fold list 0 (countdown 2)) => ((0 2) 1))
  ((let ((sum 0))
     (stream-for-each (lambda (x) (set! sum (+ sum x))) (countdown 2))
     (stream-for-each (lambda (x y) (set! sum (+ sum (* x y)))) (countdown 3) naturals)
     sum)
   => 7)
  ((stream-take -1 naturals) raises stream-take))
; expect: procedures: ok

(define (shape s)
  (stream-match s
    (() 'empty)
    ((x) (list 'one x))
    ((x y . _) (= x y) 'twins)
    ((_ _ . rest) (stream-pair? rest) (stream-car rest))))

(examples "syntax"
  ((map shape (list (stream) (stream 1) (stream 1 1) naturals)) => (empty (one 1) twins 2))
  ((fronts (stream-of (list x z) (x in naturals) (y in (countdown x)) (odd? y) (z is (- y)))
           (stream-of 1))
   => ((1 -1) (2 -1) (3 -3) (3 -1)) (1))
  ((shape (stream 1 2)) raises stream-match))
; expect: syntax: ok
