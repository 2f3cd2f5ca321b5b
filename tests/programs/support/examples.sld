;;; Tables of examples. (examples TITLE ROW ...) prints each row that fails, or else "TITLE: ok".
;;;
;;;   (EXPRESSION => DATUM ...)   the expression's values are equal? to the data
;;;   (EXPRESSION raises WHO)     it raises an assertion violation whose message starts "WHO: "
(define-library (examples)
  (import (scheme base)
          (scheme write)
          (only (scm2cpp base) assertion-violation?))
  (export examples)
  (begin

    (define failed? #f)

    (define (compare row expected actual)
      (unless (equal? expected actual)
        (set! failed? #t)
        (write row)
        (display " but gave ")
        (write actual)
        (newline)))

    (define (culprit message)
      (let scan ((i 0))
        (cond ((= i (string-length message)) message)
              ((char=? (string-ref message i) #\:) (string->symbol (substring message 0 i)))
              (else (scan (+ i 1))))))

    ;; What THUNK does, in the form of the end of a row.
    (define (outcome thunk)
      (guard (condition ((assertion-violation? condition)
                         (list 'raises (culprit (error-object-message condition)))))
        (call-with-values thunk (lambda results (cons '=> results)))))

    (define (try row thunk)
      (compare row (cdr row) (outcome thunk)))

    (define (conclude title)
      (display title)
      (display (if failed? ": failed\n" ": ok\n"))
      (set! failed? #f))

    (define-syntax examples
      (syntax-rules ()
        ((_ title (expression . expected) ...)
         (begin (try '(expression . expected) (lambda () expression))
                ...
                (conclude title)))))))
