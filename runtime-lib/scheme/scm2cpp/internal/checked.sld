;;; Procedures that check their arguments, and complain under their own names.
;;;
;;;   (define-checked (delete x (xs a-list) &optional (same? a-procedure equal?))
;;;     body ...)
;;;
;;; A parameter is NAME or (NAME TYPE), and the last may be followed by one of
;;;
;;;   . NAME                             the remaining arguments
;;;   &optional (NAME TYPE DEFAULT) ...  parameters that the caller may leave out
;;;   &range (START END SIZE)            optional indices, with 0 <= START <= END <= SIZE
;;;
;;; (define-checked NAME (PARAMETERS BODY ...) ...) gives several clauses, like case-lambda.
;;;
;;; The result is a plain case-lambda with the checks written out, so a known call pays for no rest
;;; list, and for no check that the optimiser can decide. The body is repeated for each optional
;;; parameter, which specialises it to the defaults: keep such bodies short.
(define-library (scm2cpp internal checked)
  (import (scheme base)
          (scheme case-lambda)
          (only (scm2cpp primitives) %type-error %violation))
  (export define-checked define-argument-type expect %type-error %violation
          anything a-procedure a-list a-pair a-vector a-string a-bytevector a-char a-number a-real
          a-count an-index-between a-list-of)
  (begin

    ;; A type is a macro: (TYPE WHO X ARGUMENT ...) raises unless the variable X is of that type.
    (define-syntax define-argument-type
      (syntax-rules ()
        ((_ type accepts? description)
         (define-syntax type
           (syntax-rules ()
             ((_ who x) (unless (accepts? x) (%type-error who description x))))))))

    (define-syntax expect
      (syntax-rules ()
        ((_ who x (type argument ...)) (type who x argument ...))
        ((_ who x type) (type who x))))

    (define (count? x) (and (exact-integer? x) (>= x 0)))

    (define-argument-type a-procedure procedure? "a procedure")
    (define-argument-type a-list list? "a proper list")
    (define-argument-type a-pair pair? "a pair")
    (define-argument-type a-vector vector? "a vector")
    (define-argument-type a-string string? "a string")
    (define-argument-type a-bytevector bytevector? "a bytevector")
    (define-argument-type a-char char? "a character")
    (define-argument-type a-number number? "a number")
    (define-argument-type a-real real? "a real number")
    (define-argument-type a-count count? "a non-negative exact integer")

    (define-syntax anything
      (syntax-rules ()
        ((_ who x) #t)))

    ;; Both bounds are inclusive.
    (define-syntax an-index-between
      (syntax-rules ()
        ((_ who x low high)
         (unless (and (exact-integer? x) (<= low x) (<= x high))
           (index-error who x low high)))))

    (define (index-error who x low high)
      (if (< high low)
          (%violation who "no index is valid in an empty range" x)
          (%type-error who
                       (string-append "an index from " (number->string low)
                                      " to " (number->string high))
                       x)))

    (define-syntax a-list-of
      (syntax-rules ()
        ((_ who xs type)
         (begin (a-list who xs)
                (do ((rest xs (cdr rest))) ((null? rest))
                  (let ((x (car rest)))
                    (expect who x type)))))))

    (define-syntax define-checked
      (syntax-rules ()
        ((_ (name . parameters) . body)
         (define name (next-clause name ((parameters . body)) ())))
        ((_ name . clauses)
         (define name (next-clause name clauses ())))))

    ;; (next-clause WHO CLAUSES-TO-DO CLAUSES-DONE)
    (define-syntax next-clause
      (syntax-rules ()
        ((_ who () (clause)) (lambda . clause))
        ((_ who () clauses) (case-lambda . clauses))
        ((_ who ((parameters . body) . to-do) done)
         (next-parameter who parameters () () (let () . body) to-do done))))

    ;; (next-parameter WHO PARAMETERS NAMES CHECKS BODY CLAUSES-TO-DO CLAUSES-DONE)
    (define-syntax next-parameter
      (syntax-rules (&optional &range)
        ((_ who (&range (start end size)) . state)
         (next-parameter who
                         (&optional (start (an-index-between 0 size) 0)
                                    (end (an-index-between start size) size))
                         . state))
        ((_ who (&optional) . state)
         (next-parameter who () . state))
        ((_ who (&optional (x type default) (y y-type y-default) ...)
            (name ...) (check ...) body to-do (done ...))
         (next-parameter who (&optional (y y-type y-default) ...)
                         (name ... x) (check ... (expect 'who x type)) body to-do
                         (done ...
                          ((name ...) check ... (let* ((x default) (y y-default) ...) body)))))
        ((_ who ((x type) . parameters) (name ...) (check ...) . state)
         (next-parameter who parameters (name ... x) (check ... (expect 'who x type)) . state))
        ((_ who (x . parameters) (name ...) . state)
         (next-parameter who parameters (name ... x) . state))
        ((_ who rest (name ...) (check ...) body to-do (done ...))
         (next-clause who to-do (done ... ((name ... . rest) check ... body))))))))
