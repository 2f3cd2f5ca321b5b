;;; Making comparators, taking them apart, and comparing with them.

(define-syntax hash-bound (syntax-rules () ((_) hash-limit)))

;; The salt is the same in every run, so that programs are repeatable.
(define-syntax hash-salt (syntax-rules () ((_) 271828182)))

;;; Constructors

(define (procedure-or-false? x) (or (procedure? x) (not x)))
(define-argument-type a-procedure-or-false procedure-or-false? "a procedure or #f")

;; For the type test, #t accepts any object. For the equality, it derives one from the ordering.
(define-checked (make-comparator type-test equality
                                 (ordering a-procedure-or-false) (hash a-procedure-or-false))
  (let ((type-test (if (eq? type-test #t) any-object? type-test))
        (equality (if (and (eq? equality #t) ordering)
                      (lambda (x y) (not (or (ordering x y) (ordering y x))))
                      equality)))
    (a-procedure 'make-comparator type-test)
    (a-procedure 'make-comparator equality)
    (comparator type-test equality ordering hash)))

(define (any-object? x) #t)

(define-checked (make-pair-comparator (head a-comparator) (tail a-comparator))
  (comparator (lambda (x)
                (and (pair? x) ((type-test-of head) (car x)) ((type-test-of tail) (cdr x))))
              (lambda (x y)
                (and ((equality-of head) (car x) (car y)) ((equality-of tail) (cdr x) (cdr y))))
              (and (ordering-of head)
                   (ordering-of tail)
                   (lambda (x y)
                     (if ((equality-of head) (car x) (car y))
                         ((ordering-of tail) (cdr x) (cdr y))
                         ((ordering-of head) (car x) (car y)))))
              (and (hash-of head)
                   (hash-of tail)
                   (lambda (x)
                     (combine-hashes ((hash-of head) (car x)) ((hash-of tail) (cdr x)))))))

(define-checked (make-list-comparator (element a-comparator) (sequence? a-procedure)
                                      (empty? a-procedure) (head a-procedure) (tail a-procedure))
  (let ((element? (type-test-of element))
        (same? (equality-of element))
        (less? (ordering-of element))
        (hash (hash-of element)))
    (comparator (lambda (xs)
                  (and (sequence? xs)
                       (let loop ((xs xs))
                         (or (empty? xs) (and (element? (head xs)) (loop (tail xs)))))))
                (lambda (xs ys)
                  (let loop ((xs xs) (ys ys))
                    (if (or (empty? xs) (empty? ys))
                        (and (empty? xs) (empty? ys))
                        (and (same? (head xs) (head ys)) (loop (tail xs) (tail ys))))))
                (and less?
                     (lambda (xs ys)
                       (let loop ((xs xs) (ys ys))
                         (cond ((empty? ys) #f)
                               ((empty? xs) #t)
                               ((same? (head xs) (head ys)) (loop (tail xs) (tail ys)))
                               (else (less? (head xs) (head ys)))))))
                (and hash
                     (lambda (xs)
                       (do ((xs xs (tail xs))
                            (code 0 (combine-hashes code (hash (head xs)))))
                           ((empty? xs) code)))))))

;; The first index at which V and W, both of SIZE elements, differ; or #f.
(define (first-difference same? ref v w size)
  (let loop ((i 0))
    (cond ((= i size) #f)
          ((same? (ref v i) (ref w i)) (loop (+ i 1)))
          (else i))))

(define (vectors=? same? size ref v w)
  (and (= (size v) (size w))
       (not (first-difference same? ref v w (size v)))))

;; A shorter vector comes first, whatever its elements.
(define (vectors<? same? less? size ref v w)
  (cond ((not (= (size v) (size w))) (< (size v) (size w)))
        ((first-difference same? ref v w (size v)) => (lambda (i) (less? (ref v i) (ref w i))))
        (else #f)))

(define-checked (make-vector-comparator (element a-comparator) (sequence? a-procedure)
                                        (size a-procedure) (ref a-procedure))
  (let ((element? (type-test-of element))
        (same? (equality-of element))
        (less? (ordering-of element))
        (hash (hash-of element)))
    (comparator (lambda (v)
                  (and (sequence? v)
                       (let loop ((i (- (size v) 1)))
                         (or (< i 0) (and (element? (ref v i)) (loop (- i 1)))))))
                (lambda (v w) (vectors=? same? size ref v w))
                (and less? (lambda (v w) (vectors<? same? less? size ref v w)))
                (and hash
                     (lambda (v)
                       (do ((i (- (size v) 1) (- i 1))
                            (code 0 (combine-hashes code (hash (ref v i)))))
                           ((< i 0) code)))))))

;;; Accessors

(define-checked (comparator-ordered? (c a-comparator)) (and (ordering-of c) #t))
(define-checked (comparator-hashable? (c a-comparator)) (and (hash-of c) #t))

(define (ordering-for who c)
  (or (ordering-of c)
      (lambda (x y) (%type-error who "a comparator with an ordering" c))))

(define (hash-for who c)
  (or (hash-of c)
      (lambda (x) (%type-error who "a comparator with a hash function" c))))

(define-checked (comparator-type-test-predicate (c a-comparator)) (type-test-of c))
(define-checked (comparator-equality-predicate (c a-comparator)) (equality-of c))

(define-checked (comparator-ordering-predicate (c a-comparator))
  (ordering-for 'comparator-ordering-predicate c))

(define-checked (comparator-hash-function (c a-comparator))
  (hash-for 'comparator-hash-function c))

(define-checked (comparator-test-type (c a-comparator) x) ((type-test-of c) x))
(define-checked (comparator-hash (c a-comparator) x) ((hash-for 'comparator-hash c) x))

(define-checked (comparator-check-type (c a-comparator) x)
  (if ((type-test-of c) x)
      #t
      (%type-error 'comparator-check-type "an object of the comparator's type" x)))

;;; Comparing

(define-syntax define-comparison
  (syntax-rules ()
    ((_ (name c x y) holds?)
     (define-checked name
       (((c a-comparator) x y) holds?)
       (((c a-comparator) x y . more)
        (let chain ((x x) (y y) (more more))
          (and holds?
               (or (null? more) (chain y (car more) (cdr more))))))))))

(define-comparison (=? c x y) ((equality-of c) x y))
(define-comparison (<? c x y) ((ordering-for '<? c) x y))
(define-comparison (>? c x y) ((ordering-for '>? c) y x))
(define-comparison (<=? c x y) (or ((equality-of c) x y) ((ordering-for '<=? c) x y)))
(define-comparison (>=? c x y) (or ((equality-of c) x y) ((ordering-for '>=? c) y x)))

(define-syntax comparator-if<=>
  (syntax-rules ()
    ((_ left right less same greater)
     (comparator-if<=> default-comparator left right less same greater))
    ((_ expression left right less same greater)
     (let ((c expression) (x left) (y right))
       (a-comparator 'comparator-if<=> c)
       (cond (((ordering-for 'comparator-if<=> c) x y) less)
             (((equality-of c) x y) same)
             (else greater))))))
