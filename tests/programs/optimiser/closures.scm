;;; What inlining, contification, cell promotion and closure conversion must preserve.
; modes: all
(import (scheme base) (scheme write) (scheme case-lambda) (examples))

(define (opaque x) (vector-ref (make-vector 1 x) 0))
(define (call thunk) (thunk))

(examples "loops"
  ((do ((i 0 (+ i 1)) (thunks '() (cons (lambda () (set! i (* i 10)) i) thunks)))
       ((= i 3) (map call thunks)))
   => (20 10 0))
  ((let rotate ((a 1) (b 2) (c 3) (n (opaque 4))) (if (= n 0) (list a b c) (rotate b c a (- n 1))))
   => (2 3 1))
  ((letrec ((up (lambda (n l) (if (> n 9) l (down (+ n 3) (cons n l)))))
            (down (lambda (n l) (up (- n 1) (cons (opaque n) l)))))
     (if (opaque #f) (up 4 '()) (down 7 '())))
   => (11 8 9 6 7)))
; expect: loops: ok

(define (times-returned)
  (let ((count 0) (again #f))
    (call/cc (lambda (k) (set! again k)))
    (set! count (+ count 1))
    (if (< count 3) (again #f) count)))

(define (changed-rest . rest)
  (set-car! (cdr rest) 'changed)
  (cadr rest))

(examples "assignment"
  ((times-returned) => 3)
  ((let* ((x 1) (before x)) (set! x 2) (list before x (begin (set! x 3) x) x)) => (1 2 3 3))
  ((letrec ((state (call/cc (lambda (k) (cons k '())))))
     (if (null? (cdr state))
         ((car state) (cons (lambda () state) 'second))
         (eq? state ((car state)))))
   => #t)
  ((changed-rest 1 2) => changed)
  ((let* ((p (cons 1 2)) (q (opaque p)) (old (car p))) (set-car! q 5) (list old (car p))) => (1 5)))
; expect: assignment: ok

(define (large-group a b c d e f g h)
  (define (ping n) (if (= n 0) (list a b c d) (cons 'ping (pong (- n 1)))))
  (define (pong n) (if (= n 0) (list e f g h) (cons 'pong (ping (- n 1)))))
  (list (ping 1) ((opaque pong) 1)))

(define choose
  (case-lambda ((a) 'one) ((a b c d e f g h) (list a h)) ((a b . rest) rest)))

(examples "calls"
  ((large-group 1 2 3 4 5 6 7 8) => ((ping 5 6 7 8) (pong 1 2 3 4)))
  (((opaque choose) 1 2 3 4 5 6 7 8) => (1 8))
  (((opaque choose) 1 2 3 4 5 6 7 8 9) => (3 4 5 6 7 8 9))
  ((choose 1 2) => ())
  (((opaque choose)) raises choose)
  ((eq? car (opaque car)) => #t)
  ((let ((p (make-parameter 0))) (parameterize ((p 1)) (p))) => 1)
  (((opaque +) 1 2 3 4) => 10)
  ((let-values (((a . rest) (if (opaque #t) (values 1 2) (values 3)))) (list a rest)) => (1 (2))))
; expect: calls: ok

;; Each evaluation makes a new type.
(define (same-type? earlier)
  (define-record-type token (make-token) token?)
  (if earlier (token? earlier) (same-type? (make-token))))

;; The test is made in one procedure and used in another, and its operands' ranges grow late.
(define latest 0)
(define (note-if-below limit size)
  (let* ((length (string-length (make-string size)))
         (below? (< length limit)))
    ((opaque (lambda () (when below? (set! latest length)))))))
(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1)))))
(note-if-below 10 5)
(note-if-below 9 6)
(depth 3)
(note-if-below 1000 500)

;; `wrap` is moved into `outer`, which is then copied.
(define (outer x)
  (define (wrap y)
    (if (string? y)
        (vector (cons y y) (cons y y) (cons y y) (list y y y y y y y y y y y y) (list y y y y y y))
        (cons x y)))
  (if (string? x) (list (wrap 5)) (list 1 (wrap (+ x 1)))))
(define (both n) (list (outer n) (outer (+ n 1))))

(define survivor #f)
(define (abandoned)
  (define early (begin (set! survivor (lambda () late)) (car '())))
  (define late 1)
  late)

(examples "what inference must not assume"
  ((same-type? #f) => #f)
  ((list latest (< latest 100)) => (500 #f))
  ((list (both 1) (both 2)) => (((1 (1 . 2)) (1 (2 . 3))) ((1 (2 . 3)) (1 (3 . 4)))))
  ((guard (first (#t (guard (second (#t 'unassigned)) (survivor)))) (abandoned)) => unassigned))
; expect: what inference must not assume: ok

;; Each of these calls the continuation from the receiver's own code.
(define trail '())
(define (note! mark) (set! trail (cons mark trail)))

(examples "early exits"
  ((call/cc (lambda (k) (for-each (lambda (x) (when (> x 1) (k x (- x)))) (opaque '(1 2 3))))) => 2 -2)
  ((+ 1 (call/cc (lambda (k) (* 100 (if (opaque #t) (k 2) 3))))) => 3)
  ((begin (call/cc (lambda (k) (dynamic-wind (lambda () (note! 'in)) (lambda () (k 1)) (lambda () (note! 'out)))))
          trail)
   => (out in)))
; expect: early exits: ok

;; A linear recursion deeper than the stack budget, re-entered half way down.
(define middle #f)
(define (count-up n) (if (= n 0) 0 (+ (count-up (- n 1)) (if (= n 50000) (call/cc (lambda (k) (set! middle k) 1)) 1))))
(let ((total (count-up 100000)))
  (write total)
  (newline)
  (when (= total 100000) (middle 2)))
; expect: 100000
; expect: 100001

;; A definition that runs again gives its variable a new value, and leaves copies as they were.
(define redo #f)
(define seen '())
(define version (call/cc (lambda (k) (set! redo k) 1)))
(set! seen (cons (let ((copy version)) (lambda () copy)) seen))
(when (= version 1) (redo 2))
(write (map call seen))
(newline)
; expect: (2 1)

(define first-stamp #f)
(call/cc (lambda (k) (set! redo k)))
(define-record-type stamp (make-stamp) stamp?)
(unless first-stamp
  (set! first-stamp (make-stamp))
  (redo #f))
(write (stamp? first-stamp))
(newline)
; expect: #f
