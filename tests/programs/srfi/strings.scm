;;; SRFI 13, imported beside the libraries that it shares names with.
(import (scheme base) (scheme char) (srfi 13) (srfi 14) (examples))

(define (after change! s . arguments)
  (let ((copy (string-copy s)))
    (apply change! copy arguments)
    copy))

(define (each procedures . arguments)
  (map (lambda (f) (apply f arguments)) procedures))

(define vowels (string->char-set "aeiouα"))
(define (tagged tag) (lambda (i) (list tag i)))
(define (compared compare s t . ranges)
  (apply compare s t (tagged '<) (tagged '=) (tagged '>) ranges))

(define relations (list string= string<> string< string> string<= string>=))
(define ci-relations (list string-ci= string-ci<> string-ci< string-ci> string-ci<= string-ci>=))
(define searches (list string-index string-index-right string-skip string-skip-right string-count))
(define trimmers (list string-trim string-trim-right string-trim-both))

(examples "predicates and searches"
  ((map string-null? '("" " ")) => (#t #f))
  ((each (list string-any string-every) digit-value "x12" 1) => (1 2))
  ((each (list string-any string-every) #\a "ab") => (#t #f))
  ((each (list string-any string-every) vowels "ab" 1 1) => (#f #t))
  ((each searches "banana" #\a) => (1 5 0 4 3))
  ((each searches "xαbe" vowels 1) => (1 3 2 2 2))
  ((each searches "abc1" char-numeric? 0 3) => (#f #f 0 2 0))
  ((string-index "abc" "b") raises string-index)
  ((string-count "abc" #\a 2 1) raises string-count)
  ((each (list string-contains string-contains-ci) "one Two two" "two") => (8 4))
  ((each (list string-contains string-contains-ci) "λΛλΛ" "xΛx" 2 4 1 2) => (3 2))
  ((list (string-contains "abc" "" 3) (string-contains "abc" "bc" 0 2)) => (3 #f)))
; expect: predicates and searches: ok

(examples "comparison"
  ((each relations "ab" "abc") => (#f #t #t #f #t #f))
  ((each relations "xλb" "λbx" 1 3 0 2) => (#t #f #f #f #t #t))
  ((each ci-relations "Λb" "λA") => (#f #t #f #t #f #t))
  ((string< "a" "b" 2) raises string<)
  ((map (lambda (t) (compared string-compare "abd" t)) '("abd" "ab" "abe" "abde"))
   => ((= 3) (> 2) (< 2) (< 3)))
  ((compared string-compare-ci "-aB" "+Ac" 1 3 1) => (< 2))
  ((each (list string-prefix-length string-prefix-length-ci string-prefix? string-prefix-ci?)
         "abC" "abcd")
   => (2 3 #f #t))
  ((each (list string-suffix-length string-suffix-length-ci string-suffix? string-suffix-ci?)
         "Λb!" "aλb" 0 2)
   => (1 2 #f #t))
  ((= (string-hash "abc" 1000) (string-hash "-abc-" 1000 1 4)) => #t)
  ((= (string-hash-ci "aΛ") (string-hash-ci "Aλ")) => #t))
; expect: comparison: ok

(examples "cutting"
  ((each (list string-take string-drop string-take-right string-drop-right) "aλcde" 2)
   => ("aλ" "cde" "de" "aλc"))
  ((string-take-right "ab" 3) raises string-take-right)
  ((substring/shared "abc" 1) => "bc")
  ((each (list string-pad string-pad-right) "42" 4) => ("  42" "42  "))
  ((each (list string-pad string-pad-right) "abcd" 2) => ("cd" "ab"))
  ((each (list string-pad string-pad-right) "abcd" 3 #\λ 1 3) => ("λbc" "bcλ"))
  ((each trimmers " \ta b\n") => ("a b\n" " \ta b" "a b"))
  ((each trimmers "-aab-a" vowels 1 6) => ("b-a" "aab-" "b-"))
  ((each trimmers "xx" #\x) => ("" "" ""))
  ((string-tokenize " to be,\tor λ") => ("to" "be," "or" "λ"))
  ((string-tokenize "queueing" vowels 2 7) => ("euei"))
  ((each (list string-filter string-delete) vowels "quαint" 1) => ("uαi" "nt")))
; expect: cutting: ok

(examples "building"
  ((string-tabulate (lambda (i) (integer->char (+ i 945))) 3) => "αβγ")
  ((string-tabulate values 1) raises string-tabulate)
  ((reverse-list->string '(#\a #\λ)) => "λa")
  ((values (string-join '("a" "λ" "")) (string-join '() "," 'prefix)) => "a λ " "")
  ((map (lambda (grammar) (string-join '("a" "b") "→" grammar)) '(infix strict-infix prefix suffix))
   => ("a→b" "a→b" "→a→b" "a→b→"))
  ((string-join '() "" 'strict-infix) raises string-join)
  ((string-join '("a") "" 'postfix) raises string-join)
  ((each (list string-concatenate string-concatenate/shared string-concatenate-reverse
               string-concatenate-reverse/shared)
         '("ab" "λ"))
   => ("abλ" "abλ" "λab" "λab"))
  ((string-concatenate-reverse '("b" "a") "cde" 1) => "abc")
  ((string-append/shared "a" "b") => "ab")
  ((values (string-replace "abcd" "λ" 1 3) (string-replace "ab" "wxyz" 2 2 1 3)) => "aλd" "abxy")
  ((list (xsubstring "wxyz" 1) (xsubstring "wxyz" -1 5) (xsubstring "wxyz" 1 6 1 3))
   => ("xyzw" "zwxyzw" "yxyxy"))
  ((xsubstring "wxyz" (+ (expt 2 80) 3)) => "zwxy")
  ((xsubstring "" 0 1) raises xsubstring)
  ((after string-xcopy! "-----" 1 "aλ" 1 4) => "-λaλ-")
  ((values (string-reverse "aλc" 1) (after string-reverse! "abcd" 0 3)) => "cλ" "cbad")
  ((values (string-titlecase "éCOLE 2b, o'neil") (string-titlecase "abc" 1)) => "École 2B, O'Neil" "Bc")
  ((values (after string-titlecase! "aB cD" 1) (after string-upcase! "aÿß" 1)
           (after string-downcase! "ABC" 0 2))
   => "aB Cd" "aŸß" "abC"))
; expect: building: ok

(examples "folding"
  ((each (list string-fold string-fold-right) cons '() "abcd" 1 3) => ((#\c #\b) (#\b #\c)))
  ((each (list string-unfold string-unfold-right) null? car cdr '(#\a #\λ)) => ("aλ" "λa"))
  ((each (list string-unfold string-unfold-right) number? car cdr '(#\a #\b . 12) "<>" number->string)
   => ("<>ab12" "12ba<>"))
  ((let ((s (string-copy "abc"))) (string-map! char-upcase s 1) s) => "aBC")
  ((let ((seen '())) (string-for-each-index (lambda (i) (set! seen (cons i seen))) "abc" 1) seen)
   => (2 1)))
; expect: folding: ok

(define restarts (make-kmp-restart-vector "abab"))

(examples "low-level procedures"
  ((string-parse-start+end 'client "abc" '(1 2 x)) => (x) 1 2)
  ((string-parse-final-start+end 'client "abc" '(1)) => 1 3)
  ((string-parse-final-start+end 'client "abc" '(1 2 x)) raises client)
  ((let-string-start+end (start end) 'client "abc" '() (list start end)) => (0 3))
  ((let-string-start+end (start end rest) 'client "abc" '(0 1 x) rest) => (x))
  ((check-substring-spec 'client "abc" 2 4) raises client)
  ((list (substring-spec-ok? "abc" 3 3) (substring-spec-ok? "abc" 2 1)) => (#t #f))
  ((values restarts (make-kmp-restart-vector "-aAb" char-ci=? 1)) => #(-1 0 0 1) #(-1 0 1))
  ((map (lambda (c) (kmp-step "abab" restarts c 3 char=? 0)) '(#\b #\a #\c)) => (4 1 0))
  ((string-kmp-partial-search "abab" restarts "xaaba" 0) => 3)
  ((string-kmp-partial-search "-abab" restarts "xxBy" 3 char-ci=? 1 2 4) => -3))
; expect: low-level procedures: ok
