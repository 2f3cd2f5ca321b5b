;;; eq?, eqv?, equal?, booleans and symbols.
(import (scheme base) (examples))

(define-record-type cell (make-cell content) cell? (content cell-content))

(define (ring . items)
  (set-cdr! (list-tail items (- (length items) 1)) items)
  items)

;; Unfolded into a tree, this would have 2^depth leaves.
(define (doubled depth leaf)
  (do ((i 0 (+ i 1)) (x leaf (cons x x))) ((= i depth) x)))

(define (self-containing-vector size last)
  (let ((v (make-vector size)))
    (vector-fill! v v)
    (vector-set! v (- size 1) last)
    v))

;; The same characters as S, in the representation that has room for any.
(define (widened s)
  (let ((copy (string-copy s)))
    (string-set! copy 0 #\λ)
    (string-set! copy 0 (string-ref s 0))
    copy))

(examples "eq? and eqv?"
  ((list (eq? 'a 'a) (eq? '() '()) (eq? (list 1) (list 1)) (eq? car car)) => (#t #t #f #t))
  ((list (eqv? 7 7) (eqv? 7 7.) (eqv? 0. -0.) (eqv? 1e300 (* 1e300 1))) => (#t #f #f #t))
  ((list (eqv? (expt 7 40) (expt 7 40)) (eqv? (expt 7 40) (- (expt 7 40)))) => (#t #f))
  ((list (eqv? 2/3 (/ 4 6)) (eqv? #\a #\a) (eqv? (string #\a) (string #\a))) => (#t #t #f))
  ((eqv? (make-cell 1) (make-cell 1)) => #f))
; expect: eq? and eqv?: ok

(examples "equal?"
  ((equal? (list 1 (vector "a" (bytevector 2)) 1e300) '(1 #("a" #u8(2)) 1e300)) => #t)
  ((list (equal? '(1 2) '(1 2 3)) (equal? '(1 . 2) '(1 2)) (equal? '(2) '(2.))) => (#f #f #f))
  ((list (equal? #(1) '(1)) (equal? #(1 2) #(1)) (equal? (vector) (vector))) => (#f #f #t))
  ((list (equal? #u8(1 2) #u8(1 3)) (equal? "a" #u8(97)) (equal? "ab" "abc")) => (#f #f #f))
  ((equal? (widened "déjà") "déjà") => #t)
  ((equal? (make-cell 1) (make-cell 1)) => #f)
  ((equal? (ring 1 2) (ring 1 2 1 2 1 2)) => #t)
  ((equal? (ring 1 2) (ring 1 2 1)) => #f)
  ((equal? (apply ring (make-list 5003 'a)) (apply ring (make-list 4999 'a))) => #t)
  ((equal? (ring 'a) (apply ring (append (make-list 9000 'a) '(b)))) => #f)
  ((equal? (doubled 200 "x") (doubled 200 (string #\x))) => #t)
  ((equal? (cons (doubled 200 1) 'a) (cons (doubled 200 1) 'b)) => #f)
  ((equal? (self-containing-vector 5000 1) (self-containing-vector 5000 1)) => #t)
  ((equal? (self-containing-vector 5000 1) (self-containing-vector 5000 2)) => #f))
; expect: equal?: ok

(examples "booleans"
  ((map not '(#f #t 0 ())) => (#t #f #f #f))
  ((map boolean? '(#f #t 0 ())) => (#t #t #f #f))
  ((list (boolean=? #f #f #f) (boolean=? #t #t #f)) => (#t #f))
  ((boolean=? #t #f 1) raises boolean=?))
; expect: booleans: ok

(examples "symbols"
  ((map symbol? '(a "a" () #f)) => (#t #f #f #f))
  ((list (symbol=? 'a 'a 'a) (symbol=? 'a 'a 'A)) => (#t #f))
  ((symbol=? 'a 'b "c") raises symbol=?)
  ((symbol->string '|Süß λ|) => "Süß λ")
  ((eq? (string->symbol (widened "plain")) 'plain) => #t)
  ((symbol->string (string->symbol "a\x0;b")) => "a\x0;b")
  ((begin (string-set! (symbol->string 'kept) 0 #\w) (symbol->string 'kept)) => "kept")
  ((symbol->string "a") raises symbol->string)
  ((string->symbol 'a) raises string->symbol))
; expect: symbols: ok
