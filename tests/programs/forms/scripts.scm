;; A script may define anything again, and a built-in keeps its value until then.

(define (show . items) (write items) (newline))

(define (total items) (apply + items))
(show (total '(1 2)))
; expect: (3)
(define + (let ((add +)) (lambda items (* 10 (apply add items)))))
(show (total '(1 2)))
; expect: (30)

;; Library code goes on using the built-ins.
(define (reverse items) 'mine)
(define (cons a b) 'mine)
(show (reverse '(1)) (map - '(1 2)) (filter odd? '(1 2 3)))
; expect: (mine (-1 -2) (1 3))

(define (size items) (length items))
(show (size '(a)))
; expect: (1)
(set! length (lambda (items) 'assigned))
(show (size '(a)))
; expect: (assigned)

;; A procedure sees a later definition of a name that is otherwise a macro from outside R7RS.
(define (check) (assert 1 2))
(define (assert a b) (list 'own a b))
(show (check))
; expect: ((own 1 2))

(define-syntax version (syntax-rules () ((_) 1)))
(define (first-version) (version))
(define-syntax version (syntax-rules () ((_) 2)))
(show (first-version) (version))
; expect: (1 2)
(define version 3)
(define version (* version 2))
(show version)
; expect: (6)

(import (only (srfi 8) receive))
(show (receive (a . b) (values 1 2) b))
; expect: ((2))

(show (guard (condition (#t 'raised)) (set! nowhere 1)))
; expect: (raised)
; expect-diagnostic: warning: unbound variable `nowhere`
(show nowhere)
; expect-error: nowhere
