;; dynamic-wind and parameters, as control leaves and re-enters them.
(import (scheme base) (scheme write) (examples))

;; Calls BODY with procedures that note an event and that wind around a thunk.
(define (events body)
  (let ((seen '()))
    (define (note event) (set! seen (cons event seen)))
    (body note
          (lambda (in out thunk) (dynamic-wind (lambda () (note in)) thunk (lambda () (note out)))))
    (reverse seen)))

(examples "dynamic-wind"
  ((dynamic-wind list (lambda () (values 1 2)) list) => 1 2)
  ((events (lambda (note wind)
             (call/cc (lambda (k) (wind 'a 'A (lambda () (wind 'b 'B (lambda () (k 0) (note 'no)))))))))
   => (a b B A))
  ;; From one extent into its sibling, without leaving their parent.
  ((events (lambda (note wind)
             (wind 'p 'P (lambda ()
                           (let ((k (wind 'a 'A (lambda () (wind 'b 'B (lambda () (call/cc values)))))))
                             (when k (wind 'c 'C (lambda () (k #f)))))))))
   => (p a b B A c C a b B A P))
  ;; An `after` thunk that throws replaces the throw that ran it.
  ((call/cc (lambda (k) (dynamic-wind list (lambda () (k 1)) (lambda () (k 2))))) => 2)
  ((events (lambda (note wind)
             (guard (e (#t (note e)))
               (dynamic-wind (lambda () (raise 'early)) list (lambda () (note 'no))))))
   => (early))
  ((dynamic-wind list list 3) raises dynamic-wind))
; expect: dynamic-wind: ok

(define plain (make-parameter 1))
(define doubled (make-parameter 2 (lambda (n) (* n 2))))

(examples "parameters"
  ((list (plain) (doubled)) => (1 4))
  ((parameterize ((plain 5) (doubled (plain))) (values (plain) (doubled))) => 5 2)
  ((begin (parameterize ((doubled 9)) 0) (doubled)) => 4)
  ((guard (e (#t (list e (plain)))) (parameterize ((plain 7)) (raise (plain)))) => (7 1))
  ((with-exception-handler (lambda (e) (plain))
     (lambda () (parameterize ((plain 8)) (raise-continuable 0))))
   => 8)
  ((events (lambda (note wind)
             (let ((k (parameterize ((plain 'in)) (let ((k (call/cc values))) (note (plain)) k))))
               (note (plain))
               (when k (k #f)))))
   => (in 1 in 1))
  ((let ((port (open-output-string)))
     (parameterize ((current-output-port port)) (display "caught"))
     (get-output-string port))
   => "caught")
  ((parameterize ((car 1)) 0) raises parameterize)
  ((make-parameter 1 2) raises make-parameter))
; expect: parameters: ok
