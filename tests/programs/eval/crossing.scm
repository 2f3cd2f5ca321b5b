;;; Closures, continuations, conditions and state cross between compiled and interpreted code.
; modes: sanitize
(import (scheme base) (scheme eval) (scheme lazy) (scheme write) (tally)
        (only (scheme r5rs) null-environment scheme-report-environment))

(define (show value) (write value) (newline))
(define here (environment '(scheme base) '(scheme case-lambda) '(scheme lazy) '(tally)))
(define (run form) (eval form here))
(define (complaint thunk)
  (guard (error ((error-object? error)
                 (show (cons (error-object-message error) (error-object-irritants error)))))
    (show (thunk))))

;; Calls, with any number of arguments.
(show ((run '(lambda (f x) (f (f x)))) (lambda (n) (* n n)) 3)) ; expect: 81
(show (map (run '(lambda (a b) (cons b a))) '(1 2) '(x y))) ; expect: ((x . 1) (y . 2))
(show ((run '(lambda (a b c d e . rest) (list e d c b a rest))) 1 2 3 4 5 6 7 8))
; expect: (5 4 3 2 1 (6 7 8))
(show (apply (run '(lambda all (length all))) (make-list 5000 0))) ; expect: 5000
(show (map (lambda (all) (apply (run '(case-lambda (() 'none) ((a) a) (more more))) all))
           '(() (1) (1 2)))) ; expect: (none 1 (1 2))
(show (call-with-values (lambda () (run '(values 1 2))) list)) ; expect: (1 2)
(show ((run '(lambda (f) (let-values (((a . b) (f))) (list a b)))) (lambda () (values 1 2 3))))
; expect: (1 (2 3))
(show ((run 'vector) 1 2 3 4 5)) ; expect: #(1 2 3 4 5)

;; Any object may stand in a form, and quoted data may be circular.
(show (run `(,(lambda (n) (+ n 1)) 41))) ; expect: 42
(show (run ''#0=(1.5 1/3 "s" #u8(1) #(#\a) . #0#))) ; expect: #0=(1.5 1/3 "s" #u8(1) #(#\a) . #0#)

;; A continuation comes back into interpreted frames, twice. The assigned variable is one location.
(define again #f)
(let ((result ((run '(lambda (capture)
                       (let ((turns 0))
                         (let ((value (capture)))
                           (set! turns (+ turns 1))
                           (list turns value)))))
               (lambda () (call/cc (lambda (k) (set! again k) 'first))))))
  (show result)
  (when (< (car result) 3) (again 'later)))
; expect: (1 first)
; expect: (2 later)
; expect: (3 later)

(show (call/cc (lambda (leave)
                 ((run '(lambda (leave note)
                          (dynamic-wind (lambda () (note 'in))
                                        (lambda () (leave 'left))
                                        (lambda () (note 'out)))))
                  leave show))))
; expect: in
; expect: out
; expect: left

;; Conditions and parameters.
(show (with-exception-handler (lambda (n) (* n 2)) (lambda () (run '(+ 1 (raise-continuable 5))))))
; expect: 11
(show ((run '(lambda (f) (guard (e ((symbol? e) (list 'caught e))) (f)))) (lambda () (raise 'up))))
; expect: (caught up)
(let ((setting (make-parameter 1)))
  (show ((run '(lambda (p f) (parameterize ((p 2)) (f)))) setting (lambda () (setting)))))
; expect: 2
(show (list (force (run '(delay 1))) ((run 'force) (delay 2)))) ; expect: (1 2)

(show (list (eq? (run 'car) car) (eq? (run 'map) map) (eq? (run 'apply) apply))) ; expect: (#t #t #t)

;; There is one instance of a library.
(tally!)
(run '(tally!))
(show (list (tally) (run '(tally)) (token? (run '(make-token))))) ; expect: (2 2 #t)

;; Environments.
(show (eval '(first '(a)) (environment '(rename (only (scheme base) car quote) (car first)))))
; expect: a
(show (eval '(fold + 0 (iota 5)) (environment '(scheme base) '(srfi 1)))) ; expect: 10
(show (eval '(exact->inexact 1/2) (scheme-report-environment 5))) ; expect: 0.5
(show ((eval '(lambda (f) (let ((x 2)) (f x x))) (null-environment 5)) *)) ; expect: 4
(show here) ; expect: #<environment>

;; Errors.
(complaint (lambda () (eval '(car '(1)) (null-environment 5)))) ; expect: ("unbound variable" car)
(complaint (lambda () (run '(let () (define (f x) (car x)) (+ 1 (f 5))))))
; expect: ("car: expected a pair" 5)
(complaint (lambda () (run '(letrec ((a (lambda () b)) (b (a))) b))))
; expect: ("variable used before it is initialised" b)
(complaint (lambda () (run '(let () (define (f x) x) (f)))))
; expect: ("f: expected 1 argument, got 0")
(complaint (lambda () (run '(car 1 2)))) ; expect: ("car: expected 1 argument, got 2")
(complaint (lambda () (run '(5)))) ; expect: ("attempt to call something that is not a procedure" 5)
(complaint (lambda () (run '(let-values (((a b) 1)) a)))) ; expect: ("expected 2 values, got 1")
(complaint (lambda () (eval 1 'nowhere))) ; expect: ("eval: expected an environment" nowhere)
(complaint (lambda () (null-environment 7)))
; expect: ("null-environment: expected the version 5" 7)
(define (rejected? thunk) (guard (error (#t (error-object? error))) (thunk) #f))
(show (map rejected? (list (lambda () (run '(if)))
                           (lambda () (run '#1=(begin . #1#)))
                           (lambda () (environment '(no such library)))
                           (lambda () (environment 5))))) ; expect: (#t #t #t #t)

;; What a rejected form needed of a library is still there for the next.
(show (list (rejected? (lambda () (run '(begin string-for-each (let)))))
            (run '(procedure? string-for-each)))) ; expect: (#t #t)
