;;; A size that no machine has room for raises a condition, and the program goes on.
; modes: no-sanitize
(import (scheme base) (scheme write))

(define (refused? make size)
  (guard (e ((error-object? e) #t))
    (make size)
    #f))

(for-each (lambda (make)
            (write (map (lambda (size) (refused? make size))
                        (list (expt 2 50) (- (expt 2 60) 1) (expt 2 64) 1000)))
            (newline))
          (list make-vector make-list make-bytevector make-string
                (lambda (size) (make-string size #\λ))))
; expect: (#t #t #t #f)
; expect: (#t #t #t #f)
; expect: (#t #t #t #f)
; expect: (#t #t #t #f)
; expect: (#t #t #t #f)
