;;; Exceptions and the dynamic environment: bank transfers that are validated, and undone if they
;;; fail, with guard, dynamic-wind and parameters.
(import (scheme base) (harness))

(define-record-type refusal
  (make-refusal reason)
  refusal?
  (reason refusal-reason))

(define transfer-limit (make-parameter 300))
(define undo-log (make-parameter #f))

(define (adjust! accounts account amount)
  (unless (< account (vector-length accounts))
    (raise 'no-such-account))
  (let ((before (vector-ref accounts account))
        (entries (undo-log)))
    (when (negative? (+ before amount))
      (raise (make-refusal 'overdrawn)))
    (set-car! entries (cons (cons account before) (car entries)))
    (vector-set! accounts account (+ before amount))))

(define (atomically accounts thunk)
  (let ((entries (list '())))
    (dynamic-wind
     (lambda () #f)
     (lambda ()
       (parameterize ((undo-log entries))
         (thunk))
       (set-car! entries '()))
     (lambda ()
       (for-each (lambda (entry) (vector-set! accounts (car entry) (cdr entry))) (car entries))))))

(define (transfer! accounts from to requested)
  (let ((amount (if (> requested (transfer-limit)) (raise-continuable requested) requested)))
    (atomically accounts
                (lambda ()
                  (adjust! accounts to amount)
                  (adjust! accounts from (- amount))))))

;; An amount over the limit is halved. Any other problem goes on to the outer handler.
(define (attempt accounts from to amount)
  (guard (problem ((refusal? problem) (refusal-reason problem)))
    (with-exception-handler
     (lambda (problem) (if (number? problem) (quotient problem 2) (raise problem)))
     (lambda ()
       (transfer! accounts from to amount)
       'done))))

(define (work count)
  (let ((random (make-random 14))
        (accounts (make-vector 100 300))
        (tally (map (lambda (outcome) (cons outcome 0)) '(done overdrawn no-such-account))))
    (do ((i 0 (+ i 1)))
        ((= i count) (map cdr tally))
      (let* ((from (random 105))
             (to (random 105))
             (outcome (guard (problem ((symbol? problem) problem))
                        (attempt accounts from to (random 400))))
             (entry (assq outcome tally)))
        (set-cdr! entry (+ (cdr entry) 1))))))

(run-benchmark work 1500000 '(843214 517029 139757))
