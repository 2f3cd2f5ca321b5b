;; A number in a pattern matches what is equal? to it, however that is spelled.
(define-syntax by-rules
  (syntax-rules ()
    ((_ 3/4) 'ratio)
    ((_ 100000000000000000000) 'big)
    ((_ 1+2i) 'exact)
    ((_ 1.0+2.0i) 'inexact)
    ((_ 2.0+0.0i) 'flat)
    ((_ 0.0) 'zero)
    ((_ -0.0) 'minus)
    ((_ +nan.0) 'nan)
    ((_ #f64(0.5 +nan.0)) 'doubles)
    ((_ #(1/3)) 'vector)
    ((_ other) '-)))
(define-syntax by-case
  (lambda (form)
    (syntax-case form ()
      ((_ 3/4) #''ratio)
      ((_ 1.0+2.0i) #''inexact)
      ((_ -0.0) #''minus)
      ((_ +nan.0) #''nan)
      ((_ other) #''-))))
(define-syntax show
  (syntax-rules ()
    ((_ macro datum ...) (begin (write (list (macro datum) ...)) (newline)))))

(show by-rules 6/8 #e.75 #x3/4 .75 #e1e20 #x56BC75E2D63100000 1e20)
; expect: (ratio ratio ratio - big big -)
(show by-rules 2/2+4/2i 1+2.i #i1+2i 1-2i 2@0. 2.0-0.0i)
; expect: (exact inexact inexact - flat -)
(show by-rules 0 0. -0e5 -nan.0 #f64(1/2 -nan.0) #f32(0.5 +nan.0) #(2/6))
; expect: (- zero minus nan doubles - vector)
(show by-case 6/8 1+2.i 1+2i 0. -0e5 -nan.0)
; expect: (ratio inexact - - minus nan)

(define-macro (computed-nan) (list 'by-rules (/ 0. 0.)))
(write (computed-nan)) ; expect: nan
(newline)

(define (by-key key)
  (case key ((6/8) 'ratio) ((1+2.i) 'inexact) ((-0.0) 'minus) ((+nan.0) 'nan) (else '-)))
(write (map by-key (list 3/4 1.0+2.0i 1+2i 0.0 -0.0 (/ 0. 0.))))
; expect: (ratio inexact - - minus nan)
(newline)
