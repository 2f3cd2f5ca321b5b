;;; (scheme char), in a locale that knows nothing of Unicode.
; env: LC_ALL=C
(import (scheme base) (scheme char) (examples))

(define (those-that holds? s)
  (let keep ((chars (string->list s)) (kept '()))
    (cond ((null? chars) (list->string (reverse kept)))
          (else (keep (cdr chars) (if (holds? (car chars)) (cons (car chars) kept) kept))))))

(define sample "@AZ[`az{/09:Éßλ中٣½ \t\r\xA0;\x2003;\x200B;")

;; The answers of =, <, >, <= and >=.
(define (char-order . chars)
  (map (lambda (related?) (apply related? chars))
       (list char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?)))
(define (string-order . strings)
  (map (lambda (related?) (apply related? strings))
       (list string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?)))

(examples "classes"
  ((those-that char-alphabetic? sample) => "AZazÉßλ中")
  ((those-that char-numeric? sample) => "09٣")
  ((those-that char-whitespace? sample) => " \t\r\xA0;\x2003;")
  ((those-that char-upper-case? sample) => "AZÉ")
  ((those-that char-lower-case? sample) => "azßλ")
  ((map digit-value '(#\7 #\٣ #\a #\½)) => (7 3 #f #f))
  ((char-alphabetic? "a") raises char-alphabetic?)
  ((digit-value 1) raises digit-value))
; expect: classes: ok

(examples "the case of characters"
  ((string-map char-upcase "az{ÿßς") => "AZ{ŸßΣ")
  ((string-map char-downcase "AZ[ÉΣ") => "az[éσ")
  ((string-map char-foldcase "Aςµẞİ") => "aσ\x3BC;ßİ")
  ((char-order #\σ #\Σ #\ς) => (#t #f #f #t #t))
  ((char-order #\_ #\A #\b) => (#f #t #f #t #f))
  ((char-order #\B #\a) => (#f #f #t #f #t)))
; expect: the case of characters: ok

(examples "the case of strings"
  ((values (string-upcase "") (string-upcase "a-z") (string-upcase "Maß ŉ")) => "" "A-Z" "MASS ʼN")
  ((values (string-downcase "A-Z") (string-downcase "ΟΔΟΣ ΣΟΥ")) => "a-z" "οδος σου")
  ((string-downcase "Σ ΑΣ'Α Α'Σ ΑΣ.") => "σ ασ'α α'ς ας.")
  ((values (string-foldcase "A-Z") (string-foldcase "Maß ΟΔΟΣ")) => "a-z" "mass οδοσ")
  ((string-length (string-upcase "\x390;\x390;")) => 6)
  ((values (string-upcase "λab" 1) (string-downcase "ΛAB" 1 1)) => "AB" "")
  ((string-order "Fuß" "FUSS" "fuss") => (#t #f #f #t #t))
  ((string-order "" "a" "AB" "aß" "AST" "É") => (#f #t #f #t #f))
  ((string-order "ß" "S") => (#f #f #t #f #t))
  ((string-foldcase 'a) raises string-foldcase))
; expect: the case of strings: ok
