;;; `do` and named `let` as `goto`, with fixnums, raw doubles and a `switch`.
(import (scheme base) (scheme write))

(define (harmonic terms)
  (do ((k 1 (+ k 1))
       (sum 0.0 (+ sum (/ 1.0 k))))
      ((> k terms) sum)))

(define (count-vowels text)
  (let scan ((i 0) (count 0))
    (if (< i (string-length text))
        (case (string-ref text i)
          ((#\a #\e #\i #\o #\u) (scan (+ i 1) (+ count 1)))
          (else (scan (+ i 1) count)))
        count)))

(write (list (harmonic 2) (count-vowels "transpiler")))
(newline)
