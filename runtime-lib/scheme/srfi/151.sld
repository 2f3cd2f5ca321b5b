;;; SRFI 151: bitwise operations. Those that are not primitives are small enough to be inlined, and
;;; so become a few machine instructions on fixnums.
(define-library (srfi 151)
  (import (scheme base)
          (scm2cpp internal checked)
          (only (scm2cpp primitives)
                bitwise-and bitwise-ior bitwise-xor arithmetic-shift
                bit-count integer-length first-set-bit %bit-set?))
  (export bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv
          bitwise-nand bitwise-nor bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2
          arithmetic-shift bit-count integer-length bitwise-if
          bit-set? copy-bit bit-swap any-bit-set? every-bit-set? first-set-bit
          bit-field bit-field-any? bit-field-every? bit-field-clear bit-field-set
          bit-field-replace bit-field-replace-same bit-field-rotate bit-field-reverse
          bits->list list->bits bits->vector vector->bits bits
          bitwise-fold bitwise-for-each bitwise-unfold make-bitwise-generator)
  (begin

    (define-argument-type an-integer exact-integer? "an exact integer")
    (define-argument-type a-boolean boolean? "a boolean")

    (define-syntax an-end
      (syntax-rules ()
        ((_ who end start)
         (begin (an-integer who end)
                (when (< end start)
                  (%violation who "the field ends before it starts" start end))))))

    (define (invert i) (bitwise-xor i -1))
    (define (merge mask i j) (bitwise-xor j (bitwise-and mask (bitwise-xor i j))))

    ;;; Logic

    (define-checked (bitwise-not (i an-integer)) (invert i))
    (define-checked (bitwise-nand (i an-integer) (j an-integer)) (invert (bitwise-and i j)))
    (define-checked (bitwise-nor (i an-integer) (j an-integer)) (invert (bitwise-ior i j)))
    (define-checked (bitwise-andc1 (i an-integer) (j an-integer)) (bitwise-and (invert i) j))
    (define-checked (bitwise-andc2 (i an-integer) (j an-integer)) (bitwise-and i (invert j)))
    (define-checked (bitwise-orc1 (i an-integer) (j an-integer)) (bitwise-ior (invert i) j))
    (define-checked (bitwise-orc2 (i an-integer) (j an-integer)) (bitwise-ior i (invert j)))
    (define-checked (bitwise-if (mask an-integer) (i an-integer) (j an-integer)) (merge mask i j))

    (define-checked bitwise-eqv
      (((i an-integer) (j an-integer)) (invert (bitwise-xor i j)))
      (operands (do ((operands operands (cdr operands))
                     (result -1 (bitwise-eqv result (car operands))))
                    ((null? operands) result))))

    ;;; Single bits

    ;; Shifting would copy a bignum.
    (define (bit-at index i)
      (if (< index 60)
          (not (eq? 0 (bitwise-and i (arithmetic-shift 1 index))))
          (%bit-set? index i)))

    (define (flip index i) (bitwise-xor i (arithmetic-shift 1 index)))

    (define-checked (bit-set? (index a-count) (i an-integer))
      (bit-at index i))

    (define-checked (copy-bit (index a-count) (i an-integer) (bit a-boolean))
      (if (eq? bit (bit-at index i)) i (flip index i)))

    (define-checked (bit-swap (first a-count) (second a-count) (i an-integer))
      (if (eq? (bit-at first i) (bit-at second i)) i (flip first (flip second i))))

    (define-checked (any-bit-set? (mask an-integer) (i an-integer))
      (not (zero? (bitwise-and mask i))))

    (define-checked (every-bit-set? (mask an-integer) (i an-integer))
      (= mask (bitwise-and mask i)))

    ;;; Fields

    (define (ones start end)
      (arithmetic-shift (invert (arithmetic-shift -1 (- end start))) start))

    (define (field i start end)
      (bitwise-and (arithmetic-shift i (- start)) (ones 0 (- end start))))

    (define (replace-field i contents start end)
      (merge (ones start end) (arithmetic-shift contents start) i))

    ;; LOW has WIDTH bits.
    (define (join high low width)
      (bitwise-ior (arithmetic-shift high width) low))

    (define-checked (bit-field (i an-integer) (start a-count) (end (an-end start)))
      (field i start end))

    (define-checked (bit-field-any? (i an-integer) (start a-count) (end (an-end start)))
      (not (zero? (field i start end))))

    (define-checked (bit-field-every? (i an-integer) (start a-count) (end (an-end start)))
      (zero? (field (invert i) start end)))

    (define-checked (bit-field-clear (i an-integer) (start a-count) (end (an-end start)))
      (bitwise-and i (invert (ones start end))))

    (define-checked (bit-field-set (i an-integer) (start a-count) (end (an-end start)))
      (bitwise-ior i (ones start end)))

    (define-checked (bit-field-replace (i an-integer) (source an-integer)
                                       (start a-count) (end (an-end start)))
      (replace-field i source start end))

    (define-checked (bit-field-replace-same (i an-integer) (source an-integer)
                                            (start a-count) (end (an-end start)))
      (merge (ones start end) source i))

    (define-checked (bit-field-rotate (i an-integer) (count an-integer)
                                      (start a-count) (end (an-end start)))
      (if (= start end)
          i
          (let ((split (- end (modulo count (- end start)))))
            (replace-field i
                           (join (field i start split) (field i split end) (- end split))
                           start end))))

    ;; The integer of WIDTH bits in which bit K is set if (SET? K) is true. It is made by halves,
    ;; since adding one bit at a time to a bignum would take quadratic time.
    (define (tabulate-bits width set?)
      (let build ((start 0) (end width))
        (if (<= (- end start) 48)
            (do ((k (- end 1) (- k 1))
                 (result 0 (+ result result (if (set? k) 1 0))))
                ((< k start) result))
            (let ((middle (quotient (+ start end) 2)))
              (join (build middle end) (build start middle) (- middle start))))))

    (define-checked (bit-field-reverse (i an-integer) (start a-count) (end (an-end start)))
      (let* ((mask (ones start end))
             (reversed (tabulate-bits (- end start) (lambda (k) (bit-at (- end k 1) i)))))
        (merge mask (arithmetic-shift reversed start) i)))

    ;;; Conversions and iteration

    (define (unpack i size)
      (do ((booleans (make-vector size))
           (k 0 (+ k 1)))
          ((= k size) booleans)
        (vector-set! booleans k (bit-at k i))))

    (define (pack who booleans)
      (tabulate-bits (vector-length booleans)
                     (lambda (k)
                       (let ((bit (vector-ref booleans k)))
                         (a-boolean who bit)
                         bit))))

    (define-checked (bits->vector (i a-count) &optional (size a-count (integer-length i)))
      (unpack i size))

    (define-checked (bits->list (i a-count) &optional (size a-count (integer-length i)))
      (vector->list (unpack i size)))

    (define-checked (vector->bits (booleans a-vector)) (pack 'vector->bits booleans))
    (define-checked (list->bits (booleans a-list)) (pack 'list->bits (list->vector booleans)))
    (define (bits . booleans) (pack 'bits (list->vector booleans)))

    (define-checked (bitwise-fold (combine a-procedure) seed (i an-integer))
      (do ((size (integer-length i))
           (k 0 (+ k 1))
           (result seed (combine (bit-at k i) result)))
          ((= k size) result)))

    (define-checked (bitwise-for-each (visit a-procedure) (i an-integer))
      (do ((size (integer-length i))
           (k 0 (+ k 1)))
          ((= k size))
        (visit (bit-at k i))))

    (define-checked (bitwise-unfold (stop? a-procedure) (mapper a-procedure) (next a-procedure)
                                    seed)
      (let loop ((state seed) (booleans '()))
        (if (stop? state)
            (list->bits (reverse booleans))
            (let ((bit (and (mapper state) #t)))
              (loop (next state) (cons bit booleans))))))

    (define-checked (make-bitwise-generator (i an-integer))
      (let ((k -1))
        (lambda ()
          (set! k (+ k 1))
          (bit-at k i))))))
