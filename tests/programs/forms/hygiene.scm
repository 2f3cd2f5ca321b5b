;; Every form works where the names that it might be made of mean something else.

(define-syntax in-hostile-scope
  (syntax-rules ()
    ((_ (name ...) expression)
     (begin (write ((lambda (name ...) expression) 'name ...))
            (newline)))))

(define (both . items) items)
(define (two) (values 1 2))

(in-hostile-scope (if let lambda begin not memv eqv? temp test key)
  (both (when 1 temp) (unless #f test) (and 1 key) (or #f temp)
        (cond (#f 1) (test => both)) (case 2 ((1) 1) ((2) key))))
; expect: (temp test key temp (test) key)

(in-hostile-scope (if let letrec lambda begin loop do-loop)
  (do ((i 0 (+ i 1))) ((= i 2) (both loop do-loop))))
; expect: (loop do-loop)

(in-hostile-scope (letrec define set! lambda call-with-values vector vector-ref values)
  (both (let again ((i 0)) i) (let* ((a 1)) a) (letrec* ((a 2)) a)
        (let-values (((a b) (two))) b) (let*-values ((all (two))) all)
        (letrec-values (((a b) (two))) (both a values))))
; expect: (0 1 2 2 (1 2) (1 values))

(in-hostile-scope (if let let* car cdr pair? null? memq list error arguments rest found)
  (both (let-optionals '(1) (a (b rest)) (both a b)) (let*-optionals '() ((a arguments)) a)
        (let-keywords '(a: 1) ((a 0) (b found)) (both a b)) (let*-keywords '() ((a car)) a)))
; expect: ((1 rest) arguments (1 found) car)

(in-hostile-scope (if and let let* when otherwise)
  (both (if-let* ((a #f)) a otherwise) (when-let* ((a 1)) a) ((case-lambda ((a) a)) and)))
; expect: (otherwise 1 and)

(in-hostile-scope (cons append list list->vector call/cc dynamic-wind)
  (both `(,cons ,@(both append) #(,list)) (guard (e (#t e)) (raise call/cc)) (force (delay list))))
; expect: ((cons append #(list)) call/cc list)

;; The auxiliary keywords are bindings too.
(write (let ((else #f) (=> 5)) (both (cond (else 1) (#t 2)) (cond (1 => 'plain)))))
(newline)
; expect: (2 plain)

;; A script may even give the core forms and procedures new meanings at its top level.
(define (show value) (if value (write value)) (newline))
(define if both)
(define (car pair) 'mine)
(show (both (if 1 2 3) (when 1 2) (let-optionals '(7) (a) a) (car '(1)) (map cadr '((1 2)))))
; expect: ((1 2 3) 2 7 mine (2))
