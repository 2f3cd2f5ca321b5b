(define small-numbers
  #("zero" "one" "two" "three" "four" "five" "six" "seven" "eight" "nine" "ten" "eleven" "twelve"
    "thirteen" "fourteen" "fifteen" "sixteen" "seventeen" "eighteen" "nineteen"))

(define tens #("twenty" "thirty" "forty" "fifty" "sixty" "seventy" "eighty" "ninety"))

(define scales
  '((1000000000 . "billion") (1000000 . "million") (1000 . "thousand") (100 . "hundred")))
