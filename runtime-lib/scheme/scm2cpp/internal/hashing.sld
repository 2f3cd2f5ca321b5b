;;; The hash functions that SRFI 13, 69, 125 and 128 share.
;;;
;;; Each takes the optional bound of SRFI 69, so that any of them can be given to any hash table.
(define-library (scm2cpp internal hashing)
  (import (scheme base)
          (only (scheme char) char-foldcase string-foldcase)
          (only (scheme complex) real-part imag-part)
          (only (scm2cpp primitives) %eqv-hash %equal-hash %string-hash %count-parts)
          (scm2cpp internal checked)
          (scm2cpp internal comparator-type))
  (export hash-limit combine-hashes
          hash hash-by-identity default-hash
          boolean-hash char-hash char-ci-hash symbol-hash number-hash string-hash string-ci-hash)
  (begin

    ;; Every hash made here is less than this, which is 2^30.
    (define hash-limit 1073741824)

    (define (combine-hashes so-far next)
      (modulo (+ (* so-far 1000003) next 1) hash-limit))

    ;; In SRFI 13, a bound of 0 stands for the default.
    (define (within bound code)
      (if (eqv? bound 0) code (modulo code bound)))

    (define-argument-type a-boolean boolean? "a boolean")
    (define-argument-type a-symbol symbol? "a symbol")

    (define-syntax define-hash
      (syntax-rules ()
        ((_ (name parameter) code)
         (define-checked (name parameter &optional (bound a-count 0))
           (within bound code)))))

    (define-hash (hash-by-identity x) (%eqv-hash x))
    (define-hash (boolean-hash (x a-boolean)) (%eqv-hash x))
    (define-hash (char-hash (x a-char)) (%eqv-hash x))
    (define-hash (char-ci-hash (x a-char)) (%eqv-hash (char-foldcase x)))
    (define-hash (symbol-hash (x a-symbol)) (%eqv-hash x))
    (define-hash (number-hash (x a-number)) (hash-number x))
    (define-hash (default-hash x) (hash-object x))
    (define-hash (hash x) (hash-object x))

    (define-syntax define-string-hash
      (syntax-rules ()
        ((_ name normalise)
         (define-checked name
           (((s a-string))
            (%string-hash (normalise s)))
           (((s a-string) (bound a-count) &range (start end (string-length s)))
            (within bound (%string-hash (normalise (part-of s start end)))))))))

    (define (part-of s start end)
      (if (= (- end start) (string-length s)) s (substring s start end)))

    (define-string-hash string-hash begin)
    (define-string-hash string-ci-hash string-foldcase)

    ;; Numbers that are = hash alike, whatever their exactness.
    (define (hash-number x)
      (cond ((exact-integer? x) (%eqv-hash x))
            ((rational? x) (%eqv-hash (exact x)))
            ((real? x) (%eqv-hash x))
            ((zero? (imag-part x)) (hash-number (real-part x)))
            (else (combine-hashes (hash-number (real-part x)) (hash-number (imag-part x))))))

    ;; Agrees with equal?, and with the default comparator's equality.
    (define (hash-object x)
      (cond ((or (exact-integer? x) (symbol? x)) (%eqv-hash x))
            ((string? x) (%string-hash x))
            ((or (pair? x) (vector? x)) (hash-structure x))
            ((number? x) (hash-number x))
            ((registered-comparator x)
             => (lambda (registered)
                  (if (hash-of registered)
                      (modulo ((hash-of registered) x) hash-limit)
                      0)))
            (else (%equal-hash x))))

    ;; A structure is hashed whole, unless it is circular or unfolds into a tree too large to walk.
    ;; Then only its first few parts are. Most have no more than those, and need no counting.
    (define few-parts 1024)
    (define most-parts 262144)

    (define (hash-structure root)
      (let ((code (hash-parts root few-parts)))
        (cond ((>= code 0) code)
              ((> (%count-parts root) most-parts) (- -1 code))
              (else (hash-parts root (* 4 most-parts))))))

    ;; If the fuel runs out, the result is -1 minus the code so far.
    (define (hash-parts root fuel)
      (let ((code
             (let walk ((x root) (code 0))
               (set! fuel (- fuel 1))
               (cond ((< fuel 0) code)
                     ((pair? x) (walk (cdr x) (walk (car x) (combine-hashes code 1))))
                     ((vector? x)
                      (do ((i 0 (+ i 1))
                           (code (combine-hashes code (vector-length x))
                                 (walk (vector-ref x i) code)))
                          ((or (= i (vector-length x)) (< fuel 0)) code)))
                     (else (combine-hashes code (hash-object x)))))))
        (if (< fuel 0) (- -1 code) code)))))
