; modes: all
(import (scheme base) (scheme read) (scheme file) (scm2cpp base) (examples))

(define (caught thunk) (guard (e (#t e)) (thunk)))

(define (parts thunk)
  (let ((e (caught thunk)))
    (cons (error-object-message e) (error-object-irritants e))))

(define (kinds thunk)
  (let ((e (caught thunk)))
    (list (error-object? e) (assertion-violation? e) (read-error? e) (file-error? e))))

(define (opaque value) (vector-ref (vector-copy (vector value)) 0))

(examples "handlers"
  ((with-exception-handler (lambda (e) (* e 2)) (lambda () (+ (raise-continuable 1) (raise-continuable 10))))
   => 22)
  ((with-exception-handler (lambda (e) (values e e)) (lambda () (raise-continuable 1))) => 1 1)
  ;; A handler runs under the one outside it.
  ((with-exception-handler (lambda (e) (list 'outer e))
     (lambda ()
       (with-exception-handler (lambda (e) (raise-continuable (list 'inner e)))
         (lambda () (raise-continuable 0)))))
   => (outer (inner 0)))
  ((error-object-irritants (caught (lambda () (with-exception-handler list (lambda () (raise 'boom))))))
   => (boom))
  ;; A continuation brings its handlers back with it.
  ((let ((k (with-exception-handler (lambda (e) 'first)
              (lambda () (let ((k (call/cc values))) (or k (raise-continuable 0)))))))
     (if (procedure? k) (with-exception-handler (lambda (e) 'second) (lambda () (k #f))) k))
   => first)
  ((with-exception-handler 1 list) raises with-exception-handler))
; expect: handlers: ok

(examples "guard"
  ((guard (e (#f 0)) (values 1 2)) => 1 2)
  ((guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise '((b . 2)))) => (b . 2))
  ((guard (e ((symbol? e) 'outer)) (guard (e ((string? e) 'inner)) (raise 'x))) => outer)
  ((guard (e (#t (list 'outer e))) (guard (e (#t (raise (+ e 1)))) (raise 1))) => (outer 2))
  ((with-exception-handler (lambda (e) 5) (lambda () (guard (e (#f 0)) (+ 1 (raise-continuable 'x))))) => 6)
  ;; With no match, the raise's extent is entered again.
  ((let* ((seen '()) (note (lambda (event) (set! seen (cons event seen)) #f)))
     (guard (e (#t (reverse seen)))
       (guard (e ((note 'test) 0))
         (dynamic-wind (lambda () (note 'in)) (lambda () (raise 0)) (lambda () (note 'out))))))
   => (in out test in out))
  ;; The guard's frame has been captured by the time of the raise.
  ((+ 1 (guard (e (#t e))
          (let down ((n 5000)) (if (= n 0) (call/cc (lambda (k) (raise 6))) (* 2 (down (- n 1)))))))
   => 7)
  ((let ((k (guard (e (#t e)) (let ((k (call/cc values))) (or k (raise 'late))))))
     (if (procedure? k) (k #f) k))
   => late))
; expect: guard: ok

(examples "error objects"
  ((parts (lambda () (error "bad:" 1 "two"))) => ("bad:" 1 "two"))
  ((parts (lambda () (error 'who "bad" 1))) => ("who: bad" 1))
  ((parts (lambda () (error #f "bad"))) => ("bad"))
  ((parts (lambda () (error 'bad 1))) => ("bad" 1))
  ((parts (lambda () (car (opaque 5)))) => ("car: expected a pair" 5))
  ((parts (lambda () (vector-ref (opaque #(a b)) 2)))
   => ("vector-ref: index out of range for length 2" 2 #(a b)))
  ((parts (lambda () ((opaque opaque) 1 2))) => ("opaque: expected 1 argument, got 2"))
  ((kinds (lambda () (raise "text"))) => (#f #f #f #f))
  ((kinds (lambda () (error "plain"))) => (#t #f #f #f))
  ((kinds (lambda () ((opaque 1)))) => (#t #t #f #f))
  ((kinds (lambda () (read (open-input-string ")")))) => (#t #f #t #f))
  ((kinds (lambda () (open-input-file "missing"))) => (#t #f #f #t))
  ((error-object-message 1) raises error-object-message))
; expect: error objects: ok
