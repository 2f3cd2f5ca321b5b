;;; As much of R7RS and the SRFIs as the benchmarks use, on Chez Scheme's own built-ins. Wherever
;;; speed could matter a name is a macro or a small procedure, so that the shim costs Chez nothing.

(define-syntax define-record-type
  (lambda (form)
    (syntax-case form ()
      ((_ type (constructor argument ...) predicate field ...)
       (with-syntax (((clause ...)
                      (map (lambda (field)
                             (syntax-case field ()
                               ((name getter) #'(immutable name getter))
                               ((name getter setter) #'(mutable name getter setter))))
                           #'(field ...))))
         #'(chez-define-record-type (type constructor predicate)
             (fields clause ...)
             (nongenerative)
             (sealed #t)))))))

(define (current-jiffy)
  (let ((now (current-time 'time-monotonic)))
    (+ (* (time-second now) 1000000000) (time-nanosecond now))))
(define (jiffies-per-second) 1000000000)
(define (get-environment-variable name) (getenv name))

(define (square x) (* x x))
(define (floor/ a b)
  (let ((rest (modulo a b)))
    (values (quotient (- a rest) b) rest)))
(define (write-string text port) (put-string port text))

(define (vector-append a b)
  (let ((both (make-vector (+ (vector-length a) (vector-length b)))))
    (do ((i 0 (fx+ i 1)))
        ((fx= i (vector-length both)) both)
      (vector-set! both i (if (fx< i (vector-length a))
                              (vector-ref a i)
                              (vector-ref b (fx- i (vector-length a))))))))

(define bytevector-copy
  (case-lambda
    ((bytes start) (bytevector-copy bytes start (bytevector-length bytes)))
    ((bytes start end)
     (let ((copy (make-bytevector (- end start))))
       (bytevector-copy! bytes start copy 0 (- end start))
       copy))))

(define make-hash-table
  (case-lambda
    ((same?) (if (eq? same? eq?) (make-eq-hashtable) (make-eqv-hashtable)))
    ((same? hash) (make-hashtable hash same?))))
(alias hash-table-set! hashtable-set!)
(alias hash-table-ref/default hashtable-ref)
(alias hash-table-update!/default hashtable-update!)
(alias hash-table-delete! hashtable-delete!)
(alias hash-table-size hashtable-size)

(alias arithmetic-shift ash)

;; Version 9.5 has no flvectors, so doubles go in a bytevector. An s32vector is an fxvector.
(define (f64vector-length v) (fxsrl (bytevector-length v) 3))
(define (f64vector-ref v i) (bytevector-ieee-double-native-ref v (fxsll i 3)))
(define (f64vector-set! v i x) (bytevector-ieee-double-native-set! v (fxsll i 3) x))
(define (make-f64vector size fill)
  (do ((v (make-bytevector (* size 8)))
       (i 0 (fx+ i 1)))
      ((fx= i size) v)
    (f64vector-set! v i fill)))
(alias make-s32vector make-fxvector)
(alias s32vector-ref fxvector-ref)
(alias s32vector-set! fxvector-set!)
