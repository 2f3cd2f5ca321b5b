;; SRFI 2, 8, 26, 28, 31 and 111, and those that R7RS absorbed.
(import (except (scheme base)
                cond-expand open-input-string open-output-string get-output-string
                define-record-type let-values let*-values error with-exception-handler guard raise
                make-parameter parameterize syntax-rules case)
        (srfi 0) (srfi 6) (srfi 9) (srfi 11) (srfi 16) (srfi 23) (srfi 30) (srfi 34) (srfi 39)
        (srfi 46) (srfi 62) (srfi 87) (srfi 98)
        (srfi 2) (srfi 8) (srfi 26) (srfi 28) (srfi 31) (srfi 111) (scheme box)
        (examples))

(examples "syntax"
  ((values (and-let* ()) (and-let* () 1 2) (and-let* ((x 1))) (and-let* ((#f)) 1)) => #t 2 1 #f)
  ((let ((y 5)) (and-let* (y (x (+ y 1)) ((> x y)) (x (* x 2))) (define z x) z)) => 12)
  ((and-let* ((x #f) (y (car x))) y) => #f)
  ((receive (a . b) (values 1 2 3) (list a b)) => (1 (2 3)))
  ((values ((cut list)) ((cut list 1 <> 3 <...>) 2 4 5) ((cut <> 1) -) ((cute list <> <>) 1 2))
   => () (1 2 3 4 5) -1 (1 2))
  ((let* ((n 1) (late (cut + n <>)) (early (cute + n <>))) (set! n 10) (list (late 0) (early 0)))
   => (10 1))
  (((rec (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) 4) => 10)
  ((let ((f (rec self (lambda () self)))) (eq? f (f))) => #t)
  ((let ((b (box 1))) (set-box! b 2) (values (unbox b) (box? b) (box? 2))) => 2 #t #f)
  ((unbox 1) raises unbox))
; expect: syntax: ok

(examples "format"
  ((format "~a and ~s~%~~" "x" "y") => "x and \"y\"\n~")
  ((format #f "~B ~o ~d ~x ~c~n" 5 8 10 255 #\λ) => "101 10 10 ff λ\n")
  ((let ((port (open-output-string))) (format port "~A" '("a")) (get-output-string port)) => "(a)")
  ((format "~a") raises format)
  ((format "~q" 1) raises format)
  ((format "~") raises format)
  ((format 5) raises format))
; expect: format: ok

(define-record-type <cell> (cell x) cell? (x cell-x))
(define-syntax backwards (syntax-rules etc () ((_ x etc y) (list y x etc))))

; env: GREETING=hello
(examples "absorbed"
  ((cond-expand ((and srfi-0 srfi-1 srfi-62 srfi-158) 'yes) (else 'no)) => yes)
  ((read-char (open-input-string "a")) => #\a)
  ((cell-x (cell #| a #| nested |# comment |# #;0 1)) => 1)
  ((let*-values (((a b) (values 1 2))) (let-values ((c a)) c)) => (1))
  (((case-lambda ((a) 1) ((a b) 2)) 0 0) => 2)
  ((guard (e (#t e)) (with-exception-handler (lambda (e) (raise 'again)) (lambda () (error "x"))))
   => again)
  ((let ((p (make-parameter 1))) (parameterize ((p 2)) (p))) => 2)
  ((let ((p (make-parameter 1)) (q (make-parameter 1 -)))
     (p 2)
     (values (p) (parameterize ((q 3)) (q 4) (q)) (q)))
   => 2 -4 -1)
  ((let ((port (open-input-string "a")))
     (parameterize ((current-input-port (current-input-port)))
       (current-input-port port)
       (read-char)))
   => #\a)
  ((current-output-port 1) raises current-output-port)
  ((backwards 1 2 3) => (3 1 2))
  ((case 1 ((1) => -)) => -1)
  ((values (get-environment-variable "GREETING") (assoc "GREETING" (get-environment-variables)))
   => "hello" ("GREETING" . "hello")))
; expect: absorbed: ok
