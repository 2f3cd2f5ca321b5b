;;; Closures, cells, records and unknown calls.
(import (scheme base) (scheme write))

(define-record-type account
  (make-account owner deposit)
  account?
  (owner account-owner)
  (deposit account-deposit))

(define (open-account owner)
  (let ((balance 0))
    (make-account owner
                  (lambda (amount)
                    (set! balance (+ balance amount))
                    balance))))

(define (pay accounts amount)
  (map (lambda (account) (cons (account-owner account) ((account-deposit account) amount)))
       accounts))

(define accounts (map open-account '(savings current)))
(pay accounts 10)
(write (pay accounts 5))
(newline)
