(define-library (numerals english)
  (import (scheme base))
  (export integer->english)
  (include "english-words.scm")
  (begin

    (define (followed-by-rest head separator rest)
      (if (zero? rest)
          head
          (string-append head separator (integer->english rest))))

    (define (in-scale n scale)
      (let-values (((count rest) (floor/ n (car scale))))
        (followed-by-rest (string-append (integer->english count) " " (cdr scale)) " " rest)))

    (define (integer->english n)
      (cond ((negative? n) (string-append "minus " (integer->english (- n))))
            ((< n 20) (vector-ref small-numbers n))
            ((< n 100)
             (followed-by-rest (vector-ref tens (- (quotient n 10) 2)) "-" (remainder n 10)))
            (else (let largest ((scales scales))
                    (if (< n (caar scales))
                        (largest (cdr scales))
                        (in-scale n (car scales)))))))))
