;;; A library with state, and a macro that reaches a name it does not export.
(define-library (tally)
  (import (scheme base))
  (export tally! tally make-token token?)
  (begin
    (define-record-type token (make-token) token?)
    (define count 0)
    (define (tally) count)
    (define-syntax tally!
      (syntax-rules ()
        ((_) (set! count (+ count 1)))))))
