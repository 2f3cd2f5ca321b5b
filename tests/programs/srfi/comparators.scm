;; SRFI 128.
(import (scheme base) (srfi 128) (scheme comparator) (examples))

(define default (make-default-comparator))
(define reals (make-comparator real? #t < number-hash))
(define unordered (make-comparator #t eq? #f #f))
(define pairs (make-pair-comparator reals reals))
(define lists (make-list-comparator reals list? null? car cdr))
(define vectors (make-vector-comparator reals vector? vector-length vector-ref))

(define-record-type <length> (metres value) length? (value length-value))

;; How C sees X and Y: their types, their order, and whether they hash alike.
(define (survey c x y)
  (list (comparator-test-type c x)
        (comparator-if<=> c x y 'less 'same 'greater)
        (= (comparator-hash c x) (comparator-hash c y))))

(examples "constructors"
  ((values (survey reals 1 1.0) (survey reals 2 1)) => (#t same #t) (#t greater #f))
  ((values (survey pairs '(1 . 2) '(1 . 3)) (survey pairs '(1 . 2) '(1. . 2.)))
   => (#t less #f) (#t same #t))
  ((values (survey lists '(2) '(1 5)) (survey lists '(1) '(1 0)) (survey lists '(1) '(1.0)))
   => (#t greater #f) (#t less #f) (#t same #t))
  ((values (survey vectors #(2) #(1 5)) (survey vectors #(1 6) #(1 5)) (survey vectors #(1) #(1.0)))
   => (#t less #f) (#t greater #f) (#t same #t))
  ((map comparator-test-type (list pairs lists vectors) '((1 . a) (1 a) #(1 a))) => (#f #f #f))
  ((map (lambda (c) (list (=? c (string #\a) "a") (=? c 1e100 1e100)))
        (list (make-eqv-comparator) (make-equal-comparator)))
   => ((#f #t) (#t #t)))
  ((=? (make-eq-comparator) 'a 'a) => #t)
  ((make-comparator real? 5 #f #f) raises make-comparator))
; expect: constructors: ok

(examples "accessors and comparisons"
  ((values (comparator? reals) (comparator? <) (comparator-ordered? reals)
           (comparator-ordered? unordered) (comparator-hashable? reals)
           (comparator-hashable? unordered))
   => #t #f #t #f #t #f)
  ((values ((comparator-type-test-predicate reals) 'a) ((comparator-equality-predicate reals) 1 1)
           (eq? (comparator-ordering-predicate reals) <)
           (eq? (comparator-hash-function reals) number-hash) (comparator-check-type reals 1))
   => #f #t #t #t #t)
  ((map (lambda (holds?) (list (holds? reals 1 2) (holds? reals 2 2 2) (holds? reals 3 2 1)))
        (list =? <? >? <=? >=?))
   => ((#f #t #f) (#t #f #f) (#f #f #t) (#t #t #f) (#f #t #t)))
  ((comparator-check-type reals 'a) raises comparator-check-type)
  ((comparator-hash unordered 1) raises comparator-hash)
  ((<? unordered 1 2) raises <?)
  ((=? = 1 2) raises =?))
; expect: accessors and comparisons: ok

(examples "the default comparator"
  ((<? default '() '(1) '(1 1) '(2) #f #t #\a #\b "a" "b" 'a 'b 1 1+i 1.5 #(9) #(1 1) #u8(2) #u8(3))
   => #t)
  ((values (=? default '(1 #("a")) '(1.0 #("a"))) (comparator-if<=> "b" "a" 1 2 3)) => #t 3)
  ((begin
     (comparator-register-default!
      (make-comparator length? #t (lambda (x y) (< (length-value x) (length-value y)))
                       length-value))
     (values (survey default (metres 1) (metres 1)) (survey default (metres 2) (metres 1))))
   => (#t same #t) (#t greater #f))
  ((map (lambda (hash x) (= (hash x) (default-hash x)))
        (list boolean-hash char-hash string-hash symbol-hash number-hash)
        '(#t #\a "a" a 2.5))
   => (#t #t #t #t #t))
  ((values (= (char-ci-hash #\a) (char-ci-hash #\A)) (= (string-ci-hash "a") (string-ci-hash "A"))
           (< -1 (hash-salt) (hash-bound)))
   => #t #t #t)
  ((let ((x (list 1)) (y (list 1)))
     (set-cdr! x x)
     (set-cdr! y y)
     (guard (condition (#t (error-object-message condition))) (=? default x y)))
   => "the default comparator cannot compare circular lists")
  ((comparator-register-default! reals) raises comparator-register-default!)
  ((symbol-hash "a") raises symbol-hash))
; expect: the default comparator: ok
