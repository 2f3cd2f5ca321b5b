;;; A desk calculator with exact fractions and variables. Type a formula on each line:
;;;
;;;   scm2cpp --run examples/calculator.scm
(import (scheme base) (scheme char) (scheme write) (scm2cpp match))

;; A token is a number, a symbol for a name, or any other character.
(define (tokenize line)
  (define (digit? c) (or (char-numeric? c) (char=? c #\.)))
  (define (end-of part? i)
    (if (and (< i (string-length line)) (part? (string-ref line i))) (end-of part? (+ i 1)) i))
  (define (parse-number text)
    (or (string->number (string-append "#e" text)) (error "bad number" text)))
  (let scan ((i 0))
    (define (word part? convert)
      (let ((end (end-of part? i)))
        (cons (convert (substring line i end)) (scan end))))
    (match (and (< i (string-length line)) (string-ref line i))
      (#f '())
      ((? char-whitespace?) (scan (+ i 1)))
      ((? char-alphabetic?) (word char-alphabetic? string->symbol))
      ((? digit?) (word digit? parse-number))
      (c (cons c (scan (+ i 1)))))))

(define variables '())

;; Each operator, how tightly it holds what is on its left and on its right, and what it does.
(define operators
  `((#\+ 1 2 ,+) (#\- 1 2 ,-) (#\* 3 4 ,*) (#\/ 3 4 ,/) (#\^ 6 5 ,expt)))

;; These two return a value and the tokens that are left.
(define (operand tokens)
  (match tokens
    (((? number? n) . rest) (values n rest))
    (((? symbol? name) . rest)
     (values (cdr (or (assq name variables) (error "unknown variable" name))) rest))
    ((#\- . rest) (let-values (((value rest) (formula rest 5)))
                    (values (- value) rest)))
    ((#\( . rest) (let-values (((value rest) (formula rest 0)))
                    (match rest
                      ((#\) . rest) (values value rest))
                      (_ (error "a parenthesis is not closed")))))
    (_ (error "a value is missing"))))

(define (formula tokens strength)
  (let-values (((value rest) (operand tokens)))
    (let extend ((left value) (rest rest))
      (match (and (pair? rest) (assv (car rest) operators))
        ((_ (? (lambda (pull) (> pull strength))) right-strength operate)
         (let-values (((right rest) (formula (cdr rest) right-strength)))
           (extend (operate left right) rest)))
        (_ (values left rest))))))

(define (evaluate tokens)
  (match tokens
    (((? symbol? name) #\= . rest)
     (let ((value (evaluate rest)))
       (set! variables (cons (cons name value) variables))
       value))
    (_ (let-values (((value rest) (formula tokens 0)))
         (if (null? rest) value (error "unexpected" (car rest)))))))

(define (answer line)
  (guard (problem ((error-object? problem)
                   (display (error-object-message problem))
                   (for-each (lambda (item) (display " ") (display item))
                             (error-object-irritants problem))))
    (display (evaluate (tokenize line))))
  (newline))

(do ((line (read-line) (read-line)))
    ((eof-object? line))
  (answer line))
; stdin: 0.1 + 0.2
; expect: 3/10
; stdin: x = 2 ^ 10 ^ 2
; expect: 1267650600228229401496703205376
; stdin: -(x / 4 ^ 49 - 1) * 7
; expect: -21
; stdin: y + 1
; expect: unknown variable y
