;;; Frames, resumption points and tail calls.
(import (scheme base) (scheme write))

(define (depth tree)
  (if (pair? tree)
      (max (+ 1 (depth (car tree))) (depth (cdr tree)))
      0))

(write (depth '(a (b (c)) d)))
(newline)
