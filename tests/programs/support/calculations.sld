;;; Tables of calls, kept as data so that a long table costs the C++ compiler nothing.
;;;
;;;   (calculations TITLE (NAME ...) ROW ...) prints each row that fails, or else "TITLE: ok".
;;;
;;; In a row's expression, a list is a call of one of the named procedures, or a quotation.
;;;
;;;   (EXPRESSION => DATUM ...)   its values are equal? to the data
;;;   (EXPRESSION ~ NUMBER)       its value is inexact, and equals the number to fourteen digits
;;;   (EXPRESSION raises TEXT)    it raises an error whose message contains the text
(define-library (calculations)
  (import (scheme base) (scheme complex) (scheme write))
  (export calculations)
  (begin

    (define (evaluate expression procedures)
      (cond ((not (pair? expression)) expression)
            ((eq? (car expression) 'quote) (cadr expression))
            (else (apply (cdr (assq (car expression) procedures))
                         (map (lambda (operand) (evaluate operand procedures)) (cdr expression))))))

    ;; In the form of the end of a row.
    (define (outcome expression procedures)
      (guard (condition ((error-object? condition) (list 'raises (error-object-message condition))))
        (call-with-values (lambda () (evaluate expression procedures))
          (lambda results (cons '=> results)))))

    (define (contains? text part)
      (let scan ((start 0))
        (let ((end (+ start (string-length part))))
          (and (<= end (string-length text))
               (or (string=? (substring text start end) part) (scan (+ start 1)))))))

    (define (near? actual expected)
      (and (inexact? actual)
           (eq? (real? actual) (real? expected))
           (<= (magnitude (- actual expected)) (* 1e-14 (magnitude expected)))))

    (define (agrees? expected actual)
      (case (car expected)
        ((~) (and (eq? (car actual) '=>) (near? (cadr actual) (cadr expected))))
        ((raises) (and (eq? (car actual) 'raises) (contains? (cadr actual) (cadr expected))))
        (else (equal? expected actual))))

    (define (check title procedures rows)
      (let ((verdict "ok"))
        (for-each (lambda (row)
                    (let ((actual (outcome (car row) procedures)))
                      (unless (agrees? (cdr row) actual)
                        (set! verdict "failed")
                        (write (list row 'gave actual))
                        (newline))))
                  rows)
        (display (string-append title ": " verdict "\n"))))

    (define-syntax calculations
      (syntax-rules ()
        ((_ title (name ...) row ...)
         (check title (list (cons 'name name) ...) '(row ...)))))))
