;; The same when it is the system that refuses.
; ulimit: -v 300000
; modes: no-stress no-sanitize no-aarch64
(import (scheme base) (scheme write))

(define (attempt name thunk)
  (display (guard (e ((error-object? e) name)) (thunk)))
  (newline))

(define (endless n) (+ 1 (endless (+ n 1))))
(define (hoard make)
  (let more ((items (list 0))) (if (list-ref items 0) (more (cons (make) items)) items)))

(attempt 'stack (lambda () (endless 0)))
; expect: stack
(attempt 'heap (lambda () (hoard list)))
; expect: heap
(attempt 'large (lambda () (hoard (lambda () (make-vector 100000 0)))))
; expect: large
(attempt 'primitive (lambda () (length (make-list 100000000 0))))
; expect: primitive
(attempt 'recovered (lambda () (length (make-list 2000000 0))))
; expect: 2000000
(endless 0)
; expect-error: address-space.scm:10:26: error: stack overflow
; expect-error: SCM2CPP_MAX_STACK
