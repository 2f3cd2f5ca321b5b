;;; map, for-each and their kin on vectors and strings.
(import (scheme base) (scheme char) (examples))

(define forever (let ((ones (list 1))) (set-cdr! ones ones) ones))

;; The argument lists that WALK calls its procedure with, in order.
(define (calls walk . sequences)
  (let ((seen '()))
    (apply walk (lambda arguments (set! seen (cons arguments seen)) #\x) sequences)
    (reverse seen)))

;; Returns from the second element three times, with each of the replacements in turn.
(define (reentered walk sequence second replacements)
  (let ((again #f) (results '()))
    (let ((result (walk (lambda (x) (if (eqv? x second) (call/cc (lambda (k) (set! again k) x)) x))
                        sequence)))
      (set! results (cons result results))
      (if (< (length results) 3)
          (again (list-ref replacements (- (length results) 1)))
          (reverse results)))))

(examples "lists"
  ((values (map - '(1 2)) (map - '())) => (-1 -2) ())
  ((map + '(1 2 3) '(10 20)) => (11 22))
  ((map + '(1 2) forever '(100 200 300)) => (102 203))
  ((calls map '(1 2 3)) => ((1) (2) (3)))
  ((calls for-each '(1 2)) => ((1) (2)))
  ((calls for-each forever '(a b)) => ((1 a) (1 b)))
  ((calls for-each '(1 2) '(a b) '(x)) => ((1 a x)))
  ((reentered map '(1 2 3) 2 '(b c)) => ((1 2 3) (1 b 3) (1 c 3)))
  ((map 'f '()) raises map)
  ((map - (cons 1 2)) raises map)
  ((map + '(1) (vector 1)) raises map)
  ((for-each - (vector)) raises for-each)
  ((for-each + '(1) '(1) 1) raises for-each))
; expect: lists: ok

(examples "vectors"
  ((values (vector-map - #(1 2)) (vector-map - #())) => #(-1 -2) #())
  ((vector-map + #(1 2 3) #(10 20)) => #(11 22))
  ((vector-map list #(1 2) #(3 4) #(5)) => #((1 3 5)))
  ((calls vector-for-each #(1 2)) => ((1) (2)))
  ((calls vector-for-each #(1 2) #(a)) => ((1 a)))
  ((calls vector-for-each #(1 2) #(a b) #(x y z)) => ((1 a x) (2 b y)))
  ((reentered vector-map #(1 2 3) 2 '(b c)) => (#(1 2 3) #(1 b 3) #(1 c 3)))
  ((vector-map - (list 1)) raises vector-map)
  ((vector-map + #() #() 1) raises vector-map)
  ((vector-for-each 1 #()) raises vector-for-each))
; expect: vectors: ok

(examples "strings"
  ((string-map char-upcase "aÿ") => "AŸ")
  ((string-map (lambda (a b) (if (char<? a b) a b)) "adz" "cb") => "ab")
  ((string-map char-upcase "abcd" 1 3) => "BC")
  ((calls string-for-each "aλ") => ((#\a) (#\λ)))
  ((calls string-for-each "ab" "cd" "e") => ((#\a #\c #\e)))
  ((calls string-for-each "abc" 2) => ((#\c)))
  ((reentered string-map "abc" #\b '(#\x #\y)) => ("abc" "axc" "ayc"))
  ((string-map char->integer "a") raises string-map)
  ((string-map values "a" 0 2) raises string-map)
  ((string-for-each list "a" 'b) raises string-for-each))
; expect: strings: ok
