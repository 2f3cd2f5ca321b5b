;;; The Scheme procedure that cpp_to_scheme.cpp calls.
(import (scheme base) (scm2cpp foreign))

(define-exported (damp (level double) (input double)) double
  (+ (* level 0.5) input))
