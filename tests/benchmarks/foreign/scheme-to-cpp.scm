;;; A Scheme loop that calls C++.
(import (scheme base) (scm2cpp foreign) (harness))

(foreign-declare "#include \"damp.hpp\"")
(define-foreign (damp double double) double "::damp")

(define (work count)
  (do ((i 0 (+ i 1))
       (level 0.0 (damp level (inexact i))))
      ((= i count) (exact (round level)))))

(run-benchmark work 1000000 1999996)
