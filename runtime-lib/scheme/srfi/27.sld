;;; SRFI 27: sources of random bits.
(define-library (srfi 27)
  (import (scheme base)
          (scm2cpp internal checked)
          (only (scm2cpp primitives)
                %random-seed! %random-randomize! %random-integer %random-real
                make-u64vector u64vector-set! u64vector->list))
  (export random-integer random-real default-random-source
          make-random-source random-source?
          random-source-state-ref random-source-state-set!
          random-source-randomize! random-source-pseudo-randomize!
          random-source-make-integers random-source-make-reals)
  (begin

    (define-record-type random-source
      (wrap-state %state)
      random-source?
      (%state state-of))

    (define (limit? x) (and (exact-integer? x) (positive? x)))
    (define (unit? x) (and (real? x) (< 0 x 1)))

    ;; The generator would never leave a state of all zeros.
    (define (saved-state? x)
      (and (list? x)
           (= (length x) 5)
           (eq? (car x) 'xoshiro256)
           (let check ((words (cdr x)) (all-zero? #t))
             (if (null? words)
                 (not all-zero?)
                 (and (exact-integer? (car words))
                      (< -1 (car words) (expt 2 64))
                      (check (cdr words) (and all-zero? (zero? (car words)))))))))

    (define-argument-type a-source random-source? "a random source")
    (define-argument-type a-limit limit? "a positive exact integer")
    (define-argument-type a-unit unit? "a real number between 0 and 1")
    (define-argument-type a-saved-state saved-state? "a result of random-source-state-ref")

    (define (make-random-source)
      (let ((state (make-u64vector 4)))
        (%random-seed! state 0 0)
        (wrap-state state)))

    (define default-random-source (make-random-source))

    (define-checked (random-integer (limit a-limit))
      (%random-integer (state-of default-random-source) limit))

    (define (random-real)
      (%random-real (state-of default-random-source)))

    (define-checked (random-source-state-ref (source a-source))
      (cons 'xoshiro256 (u64vector->list (state-of source))))

    (define-checked (random-source-state-set! (source a-source) (saved a-saved-state))
      (do ((words (cdr saved) (cdr words))
           (i 0 (+ i 1)))
          ((null? words))
        (u64vector-set! (state-of source) i (car words))))

    (define-checked (random-source-randomize! (source a-source))
      (%random-randomize! (state-of source)))

    (define-checked (random-source-pseudo-randomize! (source a-source) (i a-count) (j a-count))
      (%random-seed! (state-of source) i j))

    (define-checked (random-source-make-integers (source a-source))
      (define-checked (random-integer (limit a-limit))
        (%random-integer (state-of source) limit))
      random-integer)

    (define-checked random-source-make-reals
      (((source a-source))
       (lambda () (%random-real (state-of source))))
      (((source a-source) (unit a-unit))
       (cond ((exact? unit) (make-fractions source unit))
             ((>= unit (expt 2.0 -52)) (random-source-make-reals source))
             (else (let ((next (make-fractions source (exact unit))))
                     (lambda ()
                       (let retry ((x (inexact (next))))
                         (if (< x 1) x (retry (inexact (next)))))))))))

    ;; Exact numbers between 0 and 1 that are at most UNIT apart.
    (define (make-fractions source unit)
      (let ((steps (ceiling (/ unit))))
        (lambda ()
          (/ (+ 1 (%random-integer (state-of source) (- steps 1))) steps))))))
