;; What a transformer's identifiers mean, and which quoted data are one object.
(define (show . items) (write items) (newline))
(define (helper . operands) 'procedure)

;; A keyword that is bound round a transformer is the one that its templates mean.
(define-syntax mutual
  (letrec-syntax ((helper (syntax-rules () ((_ x) (other x))))
                  (other (syntax-rules () ((_ x) '(x)))))
    (syntax-rules () ((_ x) (helper x)))))
(define-syntax renamed
  (let-syntax ((helper (syntax-rules () ((_ x) 'x))))
    (er-macro-transformer (lambda (form rename compare) (list (rename 'helper) (cadr form))))))
(define-syntax in-body
  (let ()
    (define-syntax helper (syntax-rules () ((_ x) 'x)))
    (syntax-rules () ((_ x) (helper x)))))
(define-syntax in-lambda
  (lambda (form)
    (let-syntax ((helper (syntax-rules () ((_ x) 'x))))
      (syntax-case form () ((_ x) #'(helper x))))))
(show (mutual a) (renamed b) (in-body c) (in-lambda d) (helper 0)) ; expect: ((a) b c d procedure)
(show (let-syntax ((local (let-syntax ((helper (syntax-rules () ((_) 'keyword))))
                            (syntax-rules () ((_) (helper))))))
        (list (local) (helper))))
; expect: ((keyword procedure))

;; A form gives datum->syntax the context of its first identifier, or else that of the use.
(define-syntax it-of-use (lambda (form) (datum->syntax form 'it)))
(define-syntax it-of-operand
  (lambda (form) (syntax-case form () ((_ operand) (datum->syntax #'operand 'it)))))
(define-syntax hiding
  (syntax-rules ()
    ((_ x) (let ((it 'inner)) (list (it-of-use) (it-of-operand (1 x)) (it-of-operand 1))))))
(show (let ((it 'outer)) (hiding y))) ; expect: ((inner outer inner))

;; A datum label is one object throughout its outermost datum.
(show (eq? '#1=#(a) '#1#)
      (eq? (cadr '(a #2=(b))) '#2#)
      (eq? (cdr '(a . #3=(b))) (vector-ref '#(#3#) 0))
      (eq? (car '(#4="text")) '#4#)
      (eq? '#5=(a . #5#) (cdr '#5#)))
; expect: (#t #t #t #t #t)
(show (eval (read (open-input-string "(eq? '#1=(a) (car '(#1#)))")) (interaction-environment)))
; expect: (#t)
