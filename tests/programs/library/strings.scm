;;; The characters and strings of (scheme base), in both of a string's representations.
(import (scheme base) (examples))

(define (after change! s . arguments)
  (let ((copy (string-copy s)))
    (apply change! copy arguments)
    copy))

;; The answers of =, <, >, <= and >=.
(define (char-order . chars)
  (map (lambda (related?) (apply related? chars)) (list char=? char<? char>? char<=? char>=?)))
(define (string-order . strings)
  (map (lambda (related?) (apply related? strings))
       (list string=? string<? string>? string<=? string>=?)))

(examples "characters"
  ((map char? '(#\a "a" 97)) => (#t #f #f))
  ((map char->integer '(#\null #\A #\λ #\x10FFFF)) => (0 65 955 1114111))
  ((integer->char #xE000) => #\xE000)
  ((integer->char #xD800) raises integer->char)
  ((integer->char #x110000) raises integer->char)
  ((char-order #\a #\a #\a) => (#t #f #f #t #t))
  ((char-order #\A #\a #\λ) => (#f #t #f #t #f))
  ((char-order #\b #\b #\a) => (#f #f #f #f #t))
  ((char<? #\b #\a 1) raises char<?))
; expect: characters: ok

(examples "making strings"
  ((map string? '("" #\a a)) => (#t #f #f))
  ((values (make-string 2 #\é) (make-string 2 #\λ) (string-length (make-string 3))) => "éé" "λλ" 3)
  ((make-string 1 "a") raises make-string)
  ((values (string) (string #\a #\λ)) => "" "aλ")
  ((string #\a 1) raises string)
  ((values (string-append) (string-append "a" "" "é") (string-append "é" "λ" "b")) => "" "aé" "éλb")
  ((string-append "a" #\b) raises string-append)
  ((values (substring "hello" 1 3) (substring "aλb" 3 3) (substring "aλb" 1 3)) => "el" "" "λb")
  ((substring "abc" 2 1) raises substring)
  ((substring "abc" 0 4) raises substring)
  ((values (string-copy "aλb") (string-copy "aλb" 2) (string-copy "abc" 1 2)) => "aλb" "b" "b"))
; expect: making strings: ok

(examples "reading and comparing"
  ((values (string-length "aé\x1F600;") (string-ref "aé\x1F600;" 2)) => 3 #\x1F600)
  ((string-ref (string) 0) raises string-ref)
  ((string-order "ab" "ab") => (#t #f #f #t #t))
  ((string-order "" "a" "ab" "b" "é" "λ") => (#f #t #f #t #f))
  ((string-order "λb" "λa" "λ" "z") => (#f #f #t #f #t))
  ((string-order "a\x0;b" "a\x0;a") => (#f #f #t #f #t))
  ((string=? "a" "b" 'c) raises string=?))
; expect: reading and comparing: ok

;; Short text is handled a word at a time, so these try every length and position around a word.
(define (for-all-below limit good?)
  (let next ((i 0)) (or (= i limit) (and (good? i) (next (+ i 1))))))
(define (with-character size position character)
  (after string-set! (make-string size #\m) position character))
(define (everywhere good?)
  (for-all-below 42 (lambda (size) (for-all-below size (lambda (position) (good? size position))))))

(examples "every length"
  ((everywhere (lambda (size position)
                 (string<? (with-character size position #\a)
                           (make-string size #\m)
                           (with-character size position #\é))))
   => #t)
  ((everywhere (lambda (size position)
                 (let ((text (with-character size position #\null)))
                   (and (string<? (substring text 0 position) text)
                        (string=? (substring text 0 position) (make-string position #\m))))))
   => #t)
  ((everywhere (lambda (size position)
                 (let ((ascii (with-character size position #\a))
                       (latin (with-character size position #\é)))
                   (and (equal? (symbol->string (string->symbol ascii)) ascii)
                        (equal? (symbol->string (string->symbol latin)) latin)))))
   => #t))
; expect: every length: ok

(examples "changing strings"
  ((values (after string-set! "abc" 1 #\é) (after string-set! "abc" 1 #\λ)) => "aéc" "aλc")
  ((after string-set! "abc" 3 #\a) raises string-set!)
  ((values (after string-fill! "ab" #\λ) (after string-fill! "λbc" #\x 2)) => "λλ" "λbx")
  ((after string-fill! "abc" #\λ 1 2) => "aλc")
  ((values (after string-copy! "abc" 1 "λμ") (after string-copy! "λμν" 0 "xy" 1)) => "aλμ" "yμν")
  ((after string-copy! "abc" 2 "λxy" 1 2) => "abx")
  ((let ((s (string-copy "abcd"))) (string-copy! s 1 s 0 3) s) => "aabc")
  ((let ((s (string-copy "αβγδ"))) (string-copy! s 0 s 1) s) => "βγδδ")
  ((after string-copy! "ab" 1 "xy") raises string-copy!))
; expect: changing strings: ok

(examples "conversions"
  ((values (string->list "aλ") (string->list "abc" 2) (string->list "abc" 1 2))
   => (#\a #\λ) (#\c) (#\b))
  ((values (list->string '()) (list->string '(#\é #\λ))) => "" "éλ")
  ((list->string (list #\a "b")) raises list->string)
  ((values (string->vector "aλ") (string->vector "abc" 2) (string->vector "abc" 0 1))
   => #(#\a #\λ) #(#\c) #(#\a))
  ((values (vector->string #(#\a #\λ)) (vector->string #(1 #\b) 1) (vector->string #(#\a 1) 0 1))
   => "aλ" "b" "a")
  ((vector->string (vector 1)) raises vector->string))
; expect: conversions: ok
