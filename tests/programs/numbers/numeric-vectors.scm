;; SRFI 4.
(import (scheme base) (scheme read) (scheme write) (srfi 4) (calculations))

(define (raises? thunk)
  (guard (condition ((error-object? condition) #t))
    (thunk)
    #f))

;; Tries all eight procedures of a type on its extreme elements, and on values just beyond them.
(define (try-type name is? make build size ref store! ->list list-> low high . bad-elements)
  (let ((v (make 3 high)))
    (store! v 1 low)
    (display name)
    (display
     (if (and (is? v) (not (is? (vector low)))
              (= (size v) 3) (= (size (make 5)) 5)
              (eqv? (ref v 1) low) (eqv? (ref v 2) high)
              (equal? (->list v) (list high low high))
              (equal? (build high low high) v)
              (equal? (list-> (list high low high)) v)
              (not (equal? (build high low low) v))
              (not (memq #f (map (lambda (bad)
                                   (and (raises? (lambda () (store! v 0 bad)))
                                        (raises? (lambda () (make 1 bad)))
                                        (raises? (lambda () (build bad)))
                                        (raises? (lambda () (list-> (list bad))))))
                                 bad-elements)))
              (raises? (lambda () (ref v 3)))
              (raises? (lambda () (store! v -1 low)))
              (raises? (lambda () (size "text")))
              (raises? (lambda () (make -1)))
              (raises? (lambda () (make (expt 2 59))))
              (raises? (lambda () (list-> (cons low low)))))
         ": ok\n"
         ": failed\n"))))

(try-type 'u8 u8vector? make-u8vector u8vector u8vector-length u8vector-ref u8vector-set!
          u8vector->list list->u8vector
          0 255 -1 256 1.0)
; expect: u8: ok

(try-type 's8 s8vector? make-s8vector s8vector s8vector-length s8vector-ref s8vector-set!
          s8vector->list list->s8vector
          -128 127 -129 128 1.0)
; expect: s8: ok

(try-type 'u16 u16vector? make-u16vector u16vector u16vector-length u16vector-ref u16vector-set!
          u16vector->list list->u16vector
          0 65535 -1 65536 1.0)
; expect: u16: ok

(try-type 's16 s16vector? make-s16vector s16vector s16vector-length s16vector-ref s16vector-set!
          s16vector->list list->s16vector
          -32768 32767 -32769 32768 1.0)
; expect: s16: ok

(try-type 'u32 u32vector? make-u32vector u32vector u32vector-length u32vector-ref u32vector-set!
          u32vector->list list->u32vector
          0 #xFFFFFFFF -1 #x100000000 1.0)
; expect: u32: ok

(try-type 's32 s32vector? make-s32vector s32vector s32vector-length s32vector-ref s32vector-set!
          s32vector->list list->s32vector
          #x-80000000 #x7FFFFFFF #x-80000001 #x80000000 1.0)
; expect: s32: ok

(try-type 'u64 u64vector? make-u64vector u64vector u64vector-length u64vector-ref u64vector-set!
          u64vector->list list->u64vector
          0 #xFFFFFFFFFFFFFFFF -1 #x10000000000000000 1.0)
; expect: u64: ok

(try-type 's64 s64vector? make-s64vector s64vector s64vector-length s64vector-ref s64vector-set!
          s64vector->list list->s64vector
          #x-8000000000000000 #x7FFFFFFFFFFFFFFF #x-8000000000000001 #x8000000000000000 1.0)
; expect: s64: ok

(try-type 'f32 f32vector? make-f32vector f32vector f32vector-length f32vector-ref f32vector-set!
          f32vector->list list->f32vector
          -0.0 16777216.0 'a +i)
; expect: f32: ok

(try-type 'f64 f64vector? make-f64vector f64vector f64vector-length f64vector-ref f64vector-set!
          f64vector->list list->f64vector
          -0.0 1e300 'a +i)
; expect: f64: ok

(define (reread text) (read (open-input-string text)))
(define (written object)
  (let ((port (open-output-string)))
    (write object port)
    (get-output-string port)))

(calculations "elements and syntax"
    (f32vector f64vector u8vector s8vector f32vector-ref f64vector-ref s8vector-ref
     s64vector->list u64vector->list bytevector? equal? reread written)
  ((f32vector-ref (f32vector 0.1) 0) => 0.10000000149011612)
  ((f64vector-ref (f64vector 1/4) 0) => 0.25)
  ((bytevector? (u8vector)) => #t) ((equal? (u8vector 1) (s8vector 1)) => #f)
  ((equal? #u8(1) #s8(1)) => #f) ((f64vector 1.5 -2) => #f64(1.5 -2)) ((f32vector 0.1) => #f32(0.1))
  ((s64vector->list #s64(-9223372036854775808 #xff)) => (-9223372036854775808 255))
  ((u64vector->list #u64(18446744073709551615 #e1e2)) => (18446744073709551615 100))
  ((written (reread "(#s16(-1 2) #F64(1/2) #u32() #f)")) => "(#s16(-1 2) #f64(0.5) #u32() #f)")
  ((reread "#s8(128)") raises "from -128 to 127") ((reread "#u16(-1)") raises "from 0 to 65535")
  ((reread "#f64(x)") raises "real number")
  ((s8vector-ref #u8(1) 0) raises "s8vector-ref: expected an s8vector"))
; expect: elements and syntax: ok

;; The compiler knows a literal's type, and macros match it by type and contents.
(define-syntax signed-one?
  (syntax-rules ()
    ((_ #s8(1)) #t)
    ((_ other) #f)))

(write (list (s16vector-ref #s16(7 -8) 1) (f64vector-length #f64(1 2)) (bytevector? #s8(1))
             (signed-one? #s8(1)) (signed-one? #u8(1))))
(newline)
; expect: (-8 2 #f #t #f)
