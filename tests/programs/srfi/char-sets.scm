;;; SRFI 14, under both of its names.
(import (scheme base) (scheme char) (srfi 14) (scheme charset) (examples))

(define set string->char-set)

;; The members of each set that a procedure returns, with the procedure's linear-update twin too.
(define (members procedures . arguments)
  (map (lambda (f) (char-set->string (apply f arguments))) procedures))

(define (within-sample . sets)
  (map (lambda (s) (char-set->string (char-set-intersection s (set "\t\n $,7Fz\x7F;ǅΛλ٣\x2003;中"))))
       sets))

(examples "making sets"
  ((map char-set? (list (char-set) "abc")) => (#t #f))
  ((char-set->list (char-set #\λ #\b #\a #\b)) => (#\a #\b #\λ))
  ((char-set #\a "b") raises char-set)
  ((members (list ->char-set char-set-copy) (set "ba")) => ("ab" "ab"))
  ((map char-set->string (list (->char-set #\a) (->char-set "cb"))) => ("a" "bc"))
  ((members (list list->char-set list->char-set!) '(#\z) (set "a")) => ("az" "az"))
  ((members (list string->char-set string->char-set!) "z" (set "a")) => ("az" "az"))
  ((members (list char-set-filter char-set-filter!) char-numeric? (set "a1") (set "z"))
   => ("1z" "1z"))
  ((members (list char-set-unfold char-set-unfold!) null? car cdr '(#\b) (set "a")) => ("ab" "ab"))
  ((members (list ucs-range->char-set ucs-range->char-set!) 97 99 #t (set "z")) => ("abz" "abz"))
  ((members (list ucs-range->char-set) #xD7FF #xE001) => ("\xD7FF;\xE000;"))
  ((char-set= (ucs-range->char-set 0 (expt 2 70)) char-set:full) => #t)
  ((ucs-range->char-set 2 1) raises ucs-range->char-set)
  ((members (list char-set-map) char-upcase (set "aAλ")) => ("AΛ")))
; expect: making sets: ok

(examples "queries"
  ((list (char-set=) (char-set= (set "ab") (set "ba")) (char-set= (set "a") (set "a") (set "b")))
   => (#t #t #f))
  ((list (char-set<= (set "") (set "b") (set "abc")) (char-set<= (set "ad") (set "abc"))) => (#t #f))
  ((= (char-set-hash (set "ab")) (char-set-hash (char-set-delete (set "abc") #\c))) => #t)
  ((< -1 (char-set-hash char-set:ascii 7) 7) => #t)
  ((map char-set-size (list char-set:empty char-set:ascii char-set:full)) => (0 128 1112064))
  ((map (lambda (c) (char-set-contains? (set "aÿĀλ") c)) (string->list "abÿĀāλμ"))
   => (#t #f #t #t #f #t #f))
  ((char-set-contains? "a" #\a) raises char-set-contains?)
  ((char-set-count char-numeric? (set "a12")) => 2)
  ((list (char-set-any digit-value (set "+34")) (char-set-any digit-value (set "a"))) => (3 #f))
  ((list (char-set-every digit-value (set "34")) (char-set-every digit-value (set "+3"))) => (4 #f))
  ((char-set-fold cons '() (set "ab")) => (#\b #\a))
  ((let ((seen '())) (char-set-for-each (lambda (c) (set! seen (cons c seen))) (set "az")) seen)
   => (#\z #\a))
  ((do ((s (set "ab\x10FFFF;"))
        (cursor (char-set-cursor (set "ab\x10FFFF;")) (char-set-cursor-next s cursor))
        (seen '() (cons (char-set-ref s cursor) seen)))
       ((end-of-char-set? cursor) seen))
   => (#\x10FFFF #\b #\a))
  ((char-set-ref char-set:empty (char-set-cursor char-set:empty)) raises char-set-ref))
; expect: queries: ok

(examples "algebra"
  ((members (list char-set-adjoin char-set-adjoin! char-set-delete char-set-delete!)
            (set "abc") #\b #\z)
   => ("abcz" "abcz" "ac" "ac"))
  ((members (list char-set-union char-set-intersection char-set-difference char-set-xor)
            (set "abcd") (set "cde") (set "df"))
   => ("abcdef" "d" "ab" "abdef"))
  ((members (list char-set-union! char-set-intersection! char-set-difference! char-set-xor!)
            (set "ab") (set "bc"))
   => ("abc" "b" "a" "ac"))
  ((map char-set-size (list (char-set-union) (char-set-xor) (char-set-intersection)))
   => (0 0 1112064))
  ((members (list char-set-complement char-set-complement!) (char-set-delete char-set:full #\null #\λ))
   => ("\x0;λ" "\x0;λ"))
  ((map (lambda (split)
          (call-with-values (lambda () (split (set "abc") (set "a") (set "cd")))
            (lambda sets (map char-set->string sets))))
        (list char-set-diff+intersection char-set-diff+intersection!))
   => (("b" "ac") ("b" "ac")))
  ((char-set-union (set "a") "b") raises char-set-union))
; expect: algebra: ok

(examples "standard sets"
  ((within-sample char-set:lower-case char-set:upper-case char-set:title-case) => ("zλ" "FΛ" "ǅ"))
  ((within-sample char-set:letter char-set:digit char-set:letter+digit char-set:hex-digit)
   => ("FzǅΛλ中" "7٣" "7FzǅΛλ٣中" "7F"))
  ((within-sample char-set:graphic char-set:printing)
   => ("$,7FzǅΛλ٣中" "\t\n $,7FzǅΛλ٣\x2003;中"))
  ((within-sample char-set:whitespace char-set:blank char-set:iso-control)
   => ("\t\n \x2003;" "\t \x2003;" "\t\n\x7F;"))
  ((within-sample char-set:punctuation char-set:symbol) => ("," "$"))
  ((char-set-contains? char-set:letter #\x20000) => #t))
; expect: standard sets: ok
