;;; write, write-shared, write-simple and display.
(import (scheme base) (scheme write))

(define (show print . items)
  (print items)
  (newline))

(show write #t #f '() '(1 . 2) '(1 (2) . #(3 #())) #u8(0 255) ''a)
; expect: (#t #f () (1 . 2) (1 (2) . #(3 #())) #u8(0 255) (quote a))

(show write #\a #\λ #\( #\space #\newline #\tab #\return #\null #\alarm #\backspace #\escape #\delete)
; expect: (#\a #\λ #\( #\space #\newline #\tab #\return #\null #\alarm #\backspace #\escape #\delete)
(show write #\x1 #\xA0 "a\"b\\c|" "\n\t\r\a\b\x0;\x202E;" "éλ")
; expect: (#\x1 #\xa0 "a\"b\\c|" "\n\t\r\a\b\x0;\x202e;" "éλ")

(show write 'Plain '+ '- '... '->x '+.a '.a 'a.1 '+in 'a#)
; expect: (Plain + - ... ->x +.a .a a.1 +in a#)
(apply show write (map string->symbol '("" "." "a b" "a|b" "a\\" "\n" "#a" "a;" "'a" "λ")))
; expect: (|| |.| |a b| |a\|b| |a\\| |\n| |#a| |a;| |'a| |λ|)
(apply show write (map string->symbol '("1" "1+" "-1" ".5" "+.5" "+i" "-Inf.0" "+nan.0i")))
; expect: (|1| |1+| |-1| |.5| |+.5| |+i| |-Inf.0| |+nan.0i|)

(show display "a \"b\"" #\c '|d e| (vector "f" #\λ))
; expect: (a "b" c d e #(f λ))

;;; Labels

(define shared (list 1 2))
(show write shared shared) ; expect: ((1 2) (1 2))
(show write-simple shared shared) ; expect: ((1 2) (1 2))
(show write-shared (cdr shared) shared shared) ; expect: (#0=(2) #1=(1 . #0#) #1#)

(define lasso (list 'a 'b 'c))
(set-cdr! (cddr lasso) (cdr lasso))
(show write lasso shared shared lasso) ; expect: ((a . #0=(b c . #0#)) (1 2) (1 2) (a . #0#))

(define nest (vector "s" #f))
(vector-set! nest 1 (list nest))
(show display nest) ; expect: (#0=#(s (#0#)))

;;; Values that cannot be read back

(define-record-type <node> (make-node name next) node? (name node-name) (next next set-next!))
(define-record-type unit (make-unit) unit?)

(define loop (make-node "n" #f))
(set-next! loop loop)
(show write (make-node 'a '(1)) loop (make-unit) <node>)
; expect: (#<node name: a next: (1)> #0=#<node name: "n" next: #0#> #<unit> #<record-type node>)

(show write show (eof-object) (if #f #f) (open-input-string "") (current-output-port))
; expect: (#<procedure show> #<eof> #<void> #<input-port> #<output-port standard output>)
(show write (guard (e (#t e)) (error "went wrong:" 1 "two")))
; expect: (#<error "went wrong:" (1 "two")>)

(define port (open-output-string))
(for-each (lambda (print) (print "s" port)) (list display write write-shared write-simple))
(show display (get-output-string port)) ; expect: (s"s""s""s")
