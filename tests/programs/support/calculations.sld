;;; Tables of calls, kept as data so that a long table costs the C++ compiler nothing.
;;;
;;;   (calculations TITLE (NAME ...) ROW ...) prints each row that fails, or else "TITLE: ok".
;;;
;;; In a row's expression, a list is a call of one of the named procedures, or a quotation.
;;;
;;;   (EXPRESSION => DATUM ...)   its values are equal? to the data
;;;   (EXPRESSION ~ NUMBER)       its value is inexact, and equals the number to fourteen digits
;;;   (EXPRESSION raises TEXT)    it raises an error whose message contains the text
;;;
;;; Each row is tried in two ways. `apply` reaches a primitive's definition in the runtime. A direct
;;; call reaches the code that the transpiler puts in its place. There is one such call for each
;;; name and number of operands in the table, and it gets its operands from the rows at run time, so
;;; the optimiser knows nothing of them. The detours of that code exist only if the C++ compiler
;;; optimises too, so the tests of the commonest operations ask for the mode gcc-O2.
(define-library (calculations)
  (import (scheme base) (scheme complex) (scheme write) (only (scm2cpp macros) er-macro-transformer))
  (export calculations)
  (begin

    (define (call? expression)
      (and (pair? expression) (not (eq? (car expression) 'quote))))

    ;; A call's name and its number of operands.
    (define (call-kind call)
      (cons (car call) (length (cdr call))))

    ;; FIND gives the procedure for a kind of call.
    (define (evaluate expression find)
      (cond ((call? expression)
             (apply (find (call-kind expression))
                    (map (lambda (operand) (evaluate operand find)) (cdr expression))))
            ((pair? expression) (cadr expression))
            (else expression)))

    ;; In the form of the end of a row.
    (define (outcome expression find)
      (guard (condition ((error-object? condition) (list 'raises (error-object-message condition))))
        (call-with-values (lambda () (evaluate expression find))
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

    (define (check title procedures callers rows)
      (let ((verdict "ok"))
        (define (try way find)
          (for-each (lambda (row)
                      (let ((actual (outcome (car row) find)))
                        (unless (agrees? (cdr row) actual)
                          (set! verdict "failed")
                          (write (list row way 'gave actual))
                          (newline))))
                    rows))
        (try 'applied (lambda (kind) (cdr (assq (car kind) procedures))))
        (try 'called (lambda (kind) (cdr (assoc kind callers))))
        (display (string-append title ": " verdict "\n"))))

    ;; Adds to KINDS those of the calls in the expressions that it lacks.
    (define (add-call-kinds expressions kinds)
      (cond ((null? expressions) kinds)
            ((call? (car expressions))
             (let ((kind (call-kind (car expressions))))
               (add-call-kinds (append (cdar expressions) (cdr expressions))
                               (if (member kind kinds) kinds (cons kind kinds)))))
            (else (add-call-kinds (cdr expressions) kinds))))

    ;; (direct-callers (+ 1 2)) is (list (cons '(+ . 2) (lambda (x2 x1) (+ x2 x1)))).
    (define-syntax direct-callers
      (er-macro-transformer
       (lambda (form rename compare)
         (define (variables count)
           (if (= count 0)
               '()
               (cons (rename (string->symbol (string-append "x" (number->string count))))
                     (variables (- count 1)))))
         (define (entry kind)
           (let ((operands (variables (cdr kind))))
             `(,(rename 'cons) (,(rename 'quote) ,kind)
                               (,(rename 'lambda) ,operands (,(car kind) ,@operands)))))
         (cons (rename 'list) (map entry (add-call-kinds (cdr form) '()))))))

    (define-syntax calculations
      (syntax-rules ()
        ((_ title (name ...) (expression . expected) ...)
         (check title
                (list (cons 'name name) ...)
                (direct-callers expression ...)
                '((expression . expected) ...)))))))
