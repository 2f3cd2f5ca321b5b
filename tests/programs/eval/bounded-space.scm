;;; Tail calls through `eval` and across the interpreter's edge, and code that is thrown away.
; modes: no-stress no-sanitize
; ulimit: -s 1024
; expect-megabytes-below: 64
(import (scheme base) (scheme eval) (scheme write))

(define (show value) (write value) (newline))
(define (run form) (eval form (environment '(scheme base))))

(define interpreted (run '(lambda (next n) (if (= n 0) 'done (next (- n 1))))))
(define (compiled n) (interpreted compiled n))
(show (compiled 10000000)) ; expect: done

;; Each form holds a new closure, which holds a kilobyte.
(define (count-down n)
  (let ((ballast (make-bytevector 1000 1)))
    (if (= n 0)
        'finished
        (run `(let ((step (lambda (n) (- n ,(bytevector-u8-ref ballast 0)))))
                (,(lambda (n) (bytevector-u8-set! ballast 0 0) (count-down n)) (step ,n)))))))
(show (count-down 70000)) ; expect: finished

(show (run '(let deep ((n 200000)) (if (= n 0) 0 (+ 1 (deep (- n 1))))))) ; expect: 200000

;; A variable that is no longer needed does not keep the chain that grows from it.
(show (run '(let ()
              (define (grow last n)
                (if (= n 0)
                    'grown
                    (let ((next (list (make-vector 100 0))))
                      (set-cdr! last next)
                      (grow next (- n 1)))))
              (let ((head (list 'head)))
                (list (grow head 300000)))))) ; expect: (grown)
