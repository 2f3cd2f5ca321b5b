;; SRFI 151, under both of its names.
(import (scheme base) (srfi 151) (scheme bitwise) (calculations))

(calculations "logic"
    (bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor
     bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2 bitwise-if expt -)
  ((bitwise-and) => -1) ((bitwise-ior) => 0) ((bitwise-xor) => 0) ((bitwise-eqv) => -1)
  ((bitwise-and 12 10) => 8) ((bitwise-ior 12 10 1) => 15) ((bitwise-xor 12 10) => 6)
  ((bitwise-not 12) => -13) ((bitwise-eqv 12 10) => -7) ((bitwise-eqv 12 10 1) => 7)
  ((bitwise-nand 12 10) => -9) ((bitwise-nor 12 10) => -15)
  ((bitwise-andc1 12 10) => 2) ((bitwise-andc2 12 10) => 4)
  ((bitwise-orc1 12 10) => -5) ((bitwise-orc2 12 10) => -3) ((bitwise-if #xF0 #x12 #x34) => #x14)
  ((bitwise-and -1 #xFFFFFFFFFFFFFFFF) => #xFFFFFFFFFFFFFFFF)
  ((bitwise-and (- 3 (expt 2 200)) 255) => 3) ((bitwise-ior (expt 2 200) -2) => -2)
  ((bitwise-not #x-10000000000000000) => #xFFFFFFFFFFFFFFFF)
  ((bitwise-and 1.0 1) raises "bitwise-and: expected an exact integer")
  ((bitwise-xor 1 'a) raises "bitwise-xor:") ((bitwise-not 1/2) raises "bitwise-not:"))
; expect: logic: ok

(calculations "shifts and counts" (arithmetic-shift bit-count integer-length first-set-bit expt -)
  ((arithmetic-shift 3 60) => #x3000000000000000) ((arithmetic-shift -3 64) => #x-30000000000000000)
  ((arithmetic-shift -5 -1) => -3) ((arithmetic-shift 5 -64) => 0) ((arithmetic-shift -5 -64) => -1)
  ((arithmetic-shift (- -1 (expt 2 200)) -198) => -5) ((arithmetic-shift 0 (expt 2 100)) => 0)
  ((arithmetic-shift -9 (- (expt 2 100))) => -1)
  ((bit-count 11) => 3) ((bit-count -4) => 2) ((bit-count (- (expt 2 70))) => 70)
  ((integer-length 255) => 8) ((integer-length -256) => 8) ((integer-length (expt 2 64)) => 65)
  ((integer-length (- (expt 2 64))) => 64) ((integer-length (- -1 (expt 2 64))) => 65)
  ((first-set-bit 0) => -1) ((first-set-bit -24) => 3) ((first-set-bit (expt 6 70)) => 70)
  ((arithmetic-shift 1 1.0) raises "arithmetic-shift:") ((bit-count 'a) raises "bit-count:")
  ((integer-length 'a) raises "integer-length:") ((first-set-bit 'a) raises "first-set-bit:"))
; expect: shifts and counts: ok

(calculations "bits and fields"
    (bit-set? copy-bit bit-swap any-bit-set? every-bit-set? bit-field bit-field-any?
     bit-field-every? bit-field-clear bit-field-set bit-field-replace bit-field-replace-same
     bit-field-rotate bit-field-reverse expt)
  ((bit-set? 2 4) => #t) ((bit-set? 1 4) => #f) ((bit-set? 70 (expt 2 70)) => #t)
  ((bit-set? (expt 2 80) -1) => #t) ((copy-bit 64 1 #t) => #x10000000000000001)
  ((copy-bit 0 -1 #f) => -2) ((bit-swap 0 4 #x03) => #x12) ((bit-swap 0 1 3) => 3)
  ((any-bit-set? 5 6) => #t) ((any-bit-set? 1 6) => #f)
  ((every-bit-set? 5 6) => #f) ((every-bit-set? 6 -2) => #t)
  ((bit-field #xABCD 4 12) => #xBC) ((bit-field -1 100 108) => 255)
  ((bit-field-any? #xF0F 4 8) => #f) ((bit-field-any? #xF0F 4 9) => #t)
  ((bit-field-every? #xF0F 8 12) => #t) ((bit-field-every? #xF0F 7 12) => #f)
  ((bit-field-clear #xABCD 4 12) => #xA00D) ((bit-field-set #xABCD 4 12) => #xAFFD)
  ((bit-field-replace #xABCD #x1234 4 12) => #xA34D)
  ((bit-field-replace-same #xABCD #x1234 4 12) => #xA23D)
  ((bit-field-rotate #xABCDE 4 4 16) => #xACDBE) ((bit-field-rotate #xABCDE -4 4 16) => #xADBCE)
  ((bit-field-rotate 5 1 2 2) => 5) ((bit-field-reverse #xA12D 4 12) => #xA48D)
  ((bit-field-reverse 3 0 68) => #xC0000000000000000)
  ((bit-set? -1 0) raises "bit-set?:") ((copy-bit 0 0 1) raises "copy-bit: expected a boolean")
  ((bit-field 0 3 2) raises "bit-field: the field ends before it starts"))
; expect: bits and fields: ok

(define (folded i) (bitwise-fold cons '() i))
(define (visited i)
  (let ((seen '()))
    (bitwise-for-each (lambda (bit) (set! seen (cons bit seen))) i)
    seen))
(define (unfolded items) (bitwise-unfold null? car cdr items))
(define (generated i)
  (let* ((next (make-bitwise-generator i)) (a (next)) (b (next)) (c (next)))
    (list a b c)))

(calculations "sequences of bits"
    (bits->list bits->vector list->bits vector->bits bits folded visited unfolded generated)
  ((bits->list 11) => (#t #t #f #t)) ((bits->list 0) => ()) ((bits->list 11 2) => (#t #t))
  ((bits->vector 2) => #(#f #t)) ((bits->vector 2 3) => #(#f #t #f))
  ((list->bits '(#f #t #t #f)) => 6) ((vector->bits #(#t #f #t)) => 5) ((bits) => 0)
  ((bits #f #t) => 2)
  ((list->bits (bits->list #x123456789ABCDEF0123456789)) => #x123456789ABCDEF0123456789)
  ((folded 11) => (#t #f #t #t)) ((visited 4) => (#t #f #f)) ((unfolded '(yes #f 0)) => 5)
  ((generated -2) => (#f #t #t))
  ((bits->list -1) raises "bits->list:") ((bits #t 1) raises "bits: expected a boolean"))
; expect: sequences of bits: ok
