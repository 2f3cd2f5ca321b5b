;;; The comparator record of SRFI 128, apart from the rest, which hash tables do not need.
(define-library (scm2cpp internal comparator-type)
  (import (scheme base)
          (scm2cpp internal checked))
  (export comparator comparator? a-comparator
          type-test-of equality-of ordering-of hash-of
          register-comparator! registered-comparator registration-rank)
  (begin

    ;; The ordering and the hash function may be #f.
    (define-record-type <comparator>
      (comparator %type-test equality ordering hash)
      comparator?
      (%type-test type-test-of)
      (equality equality-of)
      (ordering ordering-of)
      (hash hash-of))

    (define-argument-type a-comparator comparator? "a comparator")

    ;; The comparators that extend the default one, newest first.
    (define registry '())

    (define (register-comparator! new)
      (set! registry (cons new registry)))

    (define (registrations-from x)
      (let search ((rest registry))
        (if (or (null? rest) ((type-test-of (car rest)) x))
            rest
            (search (cdr rest)))))

    (define (registered-comparator x)
      (let ((rest (registrations-from x)))
        (and (pair? rest) (car rest))))

    ;; Numbers the registered types from 1, in a way that later ones do not change. Others have 0.
    (define (registration-rank x)
      (length (registrations-from x)))))
