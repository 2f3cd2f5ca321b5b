(import (scheme base) (scm2cpp foreign))

(foreign-declare 5)
; expect-diagnostic: `foreign-declare` expects C++ in a string here, not `5`
(define-foreign (a float) double "a")
; expect-diagnostic: misshapen.scm:5:20: error: `float` is not a foreign type
; expect-diagnostic: the types are bool, int, int64, size, double, char, void, string, bytevector, object, (list T), (vector T), (procedure (T ...) R), (pointer "T") and (owned "T")
(define-foreign (b (list void)) int "b")
; expect-diagnostic: error: only a result can be `void`
(define-foreign (c (pointer Thing)) int "c")
; expect-diagnostic: `define-foreign` expects a C++ type in a string here, not `Thing`
(define-foreign (d) int "d" quickly)
; expect-diagnostic: `define-foreign` expects `leaf` or `reentrant` here, not `quickly`
(define-foreign (e int int int int int int int int int int int int int int int int int int int int
                   int int int int int int int int int int int int int int int int int int int int
                   int int int int int int int int int int int int int int int int int int int int int)
  int "e")
; expect-diagnostic: a function that crosses to C++ has at most 60 parameters
(define-exported (f+g) int 1)
; expect-diagnostic: `f+g` has no spelling in C++: use letters, digits and any of - _ ? ! ->
(define-exported (re-set) int 1)
(define-exported (re_set!) int 1)
; expect-diagnostic: two exported procedures would both be `re_set` in C++
; expect-diagnostic: the first is exported here
(define (h) (define-exported (inner) int 1) 2)
; expect-diagnostic: `define-exported` can only stand at the top level
(define-foreign (blank int) int " ")
; expect-diagnostic: `define-foreign` expects something for C++ to call here, not `" "`
