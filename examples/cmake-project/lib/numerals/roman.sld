(define-library (numerals roman)
  (import (scheme base))
  (export integer->roman)
  (begin

    (define letters
      '((1000 . "M") (900 . "CM") (500 . "D") (400 . "CD") (100 . "C") (90 . "XC")
        (50 . "L") (40 . "XL") (10 . "X") (9 . "IX") (5 . "V") (4 . "IV") (1 . "I")))

    ;; Gives #f for a number that the letters cannot write.
    (define (integer->roman n)
      (and (<= 1 n 3999)
           (let spend ((n n) (letters letters))
             (cond ((zero? n) "")
                   ((< n (caar letters)) (spend n (cdr letters)))
                   (else (string-append (cdar letters)
                                        (spend (- n (caar letters)) letters)))))))))
