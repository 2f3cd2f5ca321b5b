;; Running out of stack or heap is a condition like any other, and the program can go on.
; env: SCM2CPP_MAX_STACK=8M
; env: SCM2CPP_MAX_HEAP=48M
; modes: no-stress no-sanitize
; expect-megabytes-below: 192
(import (scheme base) (scheme write))

(define (attempt thunk)
  (display (guard (e ((error-object? e) (error-object-message e))) (thunk)))
  (newline))

(define (endless n) (+ 1 (endless (+ n 1))))
(define (endless-captures n) (call/cc (lambda (k) (+ 1 (k n)))) (+ 1 (endless-captures n)))
(define (hoard make)
  (let more ((items (list 0))) (if (list-ref items 0) (more (cons (make) items)) items)))

(attempt (lambda () (endless 0)))
; expect: stack overflow: the recursion is deeper than SCM2CPP_MAX_STACK allows
(attempt (lambda () (dynamic-wind list (lambda () (endless 0)) (lambda () (display "again, ")))))
; expect: again, stack overflow: the recursion is deeper than SCM2CPP_MAX_STACK allows
(attempt (lambda () (with-exception-handler (lambda (e) (endless 0)) (lambda () (endless 0)))))
; expect: stack overflow: the recursion is deeper than SCM2CPP_MAX_STACK allows
(attempt (lambda () (guard (e ((error-object? e) 'captured)) (endless-captures 0))))
; expect: captured
(attempt (lambda () (hoard list)))
; expect: out of memory: the heap would outgrow SCM2CPP_MAX_HEAP
(attempt (lambda () (guard (e ((error-object? e) 'large)) (hoard (lambda () (make-string 1000000))))))
; expect: large
(attempt (lambda () (length (make-list 100000000 0))))
; expect: make-list: out of memory: the heap would outgrow SCM2CPP_MAX_HEAP
(attempt (lambda () (make-vector (expt 2 50))))
; expect: make-vector: out of memory: the heap would outgrow SCM2CPP_MAX_HEAP
(attempt (lambda () (length (make-list 1000000 0))))
; expect: 1000000
