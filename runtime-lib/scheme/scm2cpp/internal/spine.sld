;;; Measuring lists that may be dotted or circular.
(define-library (scm2cpp internal spine)
  (import (scheme base))
  (export count-pairs)
  (begin
    ;; The number of pairs in the spine of X, or #f if it is circular.
    (define (count-pairs x)
      (let race ((hare x) (tortoise x) (n 0))
        (cond ((not (pair? hare)) n)
              ((not (pair? (cdr hare))) (+ n 1))
              (else (let ((hare (cddr hare)) (tortoise (cdr tortoise)))
                      (and (not (eq? hare tortoise))
                           (race hare tortoise (+ n 2))))))))))
