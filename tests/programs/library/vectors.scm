;;; Vectors and bytevectors.
(import (scheme base) (examples))

(define (after change! object . arguments)
  (apply change! object arguments)
  object)

(define (copied-within copy! sequence at start end)
  (after copy! sequence at sequence start end))

(examples "vectors"
  ((map vector? '(#() (1) "" #u8())) => (#t #f #f #f))
  ((values (make-vector 2 'x) (vector-length (make-vector 3)) (vector 1 'a)) => #(x x) 3 #(1 a))
  ((make-vector -1) raises make-vector)
  ((make-vector 2.) raises make-vector)
  ((vector-ref (after vector-set! (vector 1 2) 1 'b) 1) => b)
  ((vector-ref (vector 1) 1) raises vector-ref)
  ((vector-set! (vector 1) -1 0) raises vector-set!)
  ((values (vector->list #(1 2 3)) (vector->list #(1 2 3) 3)) => (1 2 3) ())
  ((vector->list #(1 2 3) 1 2) => (2))
  ((vector->list #(1 2 3) 2 1) raises vector->list)
  ((list->vector '(1 (2))) => #(1 (2)))
  ((list->vector (cons 1 2)) raises list->vector)
  ((values (vector-copy #(1 2)) (vector-copy #(1 2) 1) (vector-copy #(1 2) 0 1))
   => #(1 2) #(2) #(1))
  ((vector-copy #(1 2) 0 3) raises vector-copy)
  ((after vector-copy! (vector 1 2 3) 1 #(a b)) => #(1 a b))
  ((after vector-copy! (vector 1 2 3) 0 #(a b) 1) => #(b 2 3))
  ((copied-within vector-copy! (vector 1 2 3 4) 1 0 3) => #(1 1 2 3))
  ((copied-within vector-copy! (vector 1 2 3 4) 0 1 4) => #(2 3 4 4))
  ((vector-copy! (vector 1 2) 1 #(a b)) raises vector-copy!)
  ((values (vector-append) (vector-append #(1) #() #(2 3))) => #() #(1 2 3))
  ((vector-append #(1) (list 2)) raises vector-append)
  ((after vector-fill! (vector 1 2) 0) => #(0 0))
  ((after vector-fill! (vector 1 2 3) 0 2) => #(1 2 0))
  ((after vector-fill! (vector 1 2 3) 0 1 2) => #(1 0 3))
  ((vector-fill! (vector 1) 0 2) raises vector-fill!))
; expect: vectors: ok

;; By the time it is changed, the vector is older than what it is given.
(define old (make-vector 3 #f))
(define (make-garbage)
  (do ((i 0 (+ i 1)) (kept #f (make-vector 20000 kept))) ((= i 40) kept)))

(examples "an old vector keeps young elements alive"
  ((begin (make-garbage)
          (vector-fill! old (list 'filled) 0 1)
          (vector-copy! old 1 (vector (list 'copied) (string #\s)))
          (make-garbage)
          old)
   => #((filled) (copied) "s")))
; expect: an old vector keeps young elements alive: ok

(examples "bytevectors"
  ((map bytevector? '(#u8() #() "")) => (#t #f #f))
  ((values (make-bytevector 2 255) (bytevector-length (make-bytevector 9))) => #u8(255 255) 9)
  ((make-bytevector 1 256) raises make-bytevector)
  ((bytevector 0 200) => #u8(0 200))
  ((bytevector 1 -1) raises bytevector)
  ((bytevector-u8-ref (after bytevector-u8-set! (bytevector 1 2) 1 250) 1) => 250)
  ((bytevector-u8-ref (bytevector) 0) raises bytevector-u8-ref)
  ((bytevector-u8-set! (bytevector 1) 0 256) raises bytevector-u8-set!)
  ((values (bytevector-copy #u8(1 2)) (bytevector-copy #u8(1 2) 1) (bytevector-copy #u8(1 2) 0 1))
   => #u8(1 2) #u8(2) #u8(1))
  ((after bytevector-copy! (bytevector 1 2 3) 1 #u8(8 9)) => #u8(1 8 9))
  ((after bytevector-copy! (bytevector 1 2 3) 2 #u8(8 9) 1) => #u8(1 2 9))
  ((copied-within bytevector-copy! (bytevector 1 2 3 4) 1 0 3) => #u8(1 1 2 3))
  ((bytevector-copy! (bytevector 1) 0 #u8(8 9)) raises bytevector-copy!)
  ((values (bytevector-append) (bytevector-append #u8(1) #u8(2 3))) => #u8() #u8(1 2 3)))
; expect: bytevectors: ok

(examples "UTF-8"
  ((string->utf8 "aé€\x1F600;") => #u8(97 #xC3 #xA9 #xE2 #x82 #xAC #xF0 #x9F #x98 #x80))
  ((values (string->utf8 "abé" 2) (string->utf8 "λbc" 1 2)) => #u8(#xC3 #xA9) #u8(98))
  ((utf8->string #u8(97 #xC3 #xA9 #xF0 #x9F #x98 #x80)) => "aé\x1F600;")
  ((values (utf8->string #u8(255 97 0) 1) (utf8->string #u8(97 #xCE #xBB 98) 1 3)) => "a\x0;" "λ")
  ((utf8->string #u8(97 #xCE #xBB) 0 2) raises utf8->string)
  ((utf8->string #u8(#xE0 #x80 #x80)) raises utf8->string)
  ((utf8->string #u8(#xED #xA0 #x80)) raises utf8->string)
  ((utf8->string #u8(#xF4 #x90 #x80 #x80)) raises utf8->string))
; expect: UTF-8: ok
