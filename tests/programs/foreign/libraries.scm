;; A library may call C++ and export to it. `eval` shares its compiled functions, but cannot make any.
(define-library (geometry)
  (import (scheme base) (scm2cpp foreign))
  (export hypot)
  (begin
    (foreign-declare "#include <cmath>")
    (define-foreign (hypot double double) double "std::hypot")
    (define-exported (half (x double)) double (/ x 2))))

(import (scheme base) (scheme eval) (scheme write) (scm2cpp foreign) (geometry))

(define-foreign (halve double) double "exported::half")
(write (list (hypot 3 4) (halve 3) (eval '(hypot 6 8) (environment '(geometry)))))
(newline)
; expect: (5.0 1.5 10.0)

(eval '(let () (define-foreign (root double) double "std::sqrt") (root 4))
      (environment '(scheme base) '(scm2cpp foreign)))
; expect-error: root: a C++ function can be called only from compiled code
