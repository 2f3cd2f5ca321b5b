;;; Making lists, telling their shapes apart, and cutting and joining them.

;;; Constructors

(define (xcons rest head) (cons head rest))

(define-checked cons*
  ((tail) tail)
  ((a tail) (cons a tail))
  ((a b tail) (cons a (cons b tail)))
  ((a b c tail) (cons a (cons b (cons c tail))))
  ((a . more)
   (let build ((x a) (more more))
     (if (null? more)
         x
         (cons x (build (car more) (cdr more)))))))

(define-checked (list-tabulate (n a-count) (element a-procedure))
  (do ((i (- n 1) (- i 1))
       (result '() (cons (element i) result)))
      ((< i 0) result)))

(define (circular-list . elements)
  (unless (null? elements)
    (set-cdr! (final-pair elements) elements))
  elements)

;; Multiplying, rather than adding again and again, keeps rounding errors from piling up.
(define-checked (iota (n a-count) &optional (start a-number 0) (step a-number 1))
  (do ((i (- n 1) (- i 1))
       (result '() (cons (if (= i 0) start (+ start (* i step))) result)))
      ((< i 0) result)))

;;; Shapes

(define (proper-list? x) (list? x))
(define (circular-list? x) (not (count-pairs x)))
(define (dotted-list? x) (not (or (list? x) (circular-list? x))))
(define (not-pair? x) (not (pair? x)))

(define-argument-type a-finite-list count-pairs "a finite list")

;; Whether a walk along a list has reached its end.
(define-syntax at-end?
  (syntax-rules ()
    ((_ who xs)
     (cond ((pair? xs) #f)
           ((null? xs) #t)
           (else (%type-error who "a list" xs))))))

(define (null-list? xs) (at-end? 'null-list? xs))

(define (length-or-false who xs)
  (cond ((list? xs) (length xs))
        ((circular-list? xs) #f)
        (else (%type-error who "a proper or circular list" xs))))

(define (length+ xs) (length-or-false 'length+ xs))

(define-checked (list= (same? a-procedure) . lists)
  (a-list-of 'list= lists a-list)
  (neighbours-all? (lambda (xs ys)
                     (let compare ((xs xs) (ys ys))
                       (if (and (pair? xs) (pair? ys))
                           (and (same? (car xs) (car ys))
                                (compare (cdr xs) (cdr ys)))
                           (eq? xs ys))))
                   lists))

(define (neighbours-all? related? xs)
  (or (null? xs)
      (null? (cdr xs))
      (and (related? (car xs) (cadr xs))
           (neighbours-all? related? (cdr xs)))))

;;; Selectors

(define (too-short who xs needed)
  (%type-error who
               (if (= needed 1)
                   "a pair"
                   (string-append "a list of at least " (number->string needed) " elements"))
               xs))

(define-syntax define-ordinal
  (syntax-rules ()
    ((_ name position)
     (define (name xs)
       (let walk ((rest xs) (n position))
         (cond ((not (pair? rest)) (too-short 'name xs position))
               ((= n 1) (car rest))
               (else (walk (cdr rest) (- n 1)))))))))

(define-checked (first (xs a-pair)) (car xs))

(define (second xs)
  (if (and (pair? xs) (pair? (cdr xs)))
      (cadr xs)
      (too-short 'second xs 2)))

(define (third xs)
  (if (and (pair? xs) (pair? (cdr xs)) (pair? (cddr xs)))
      (caddr xs)
      (too-short 'third xs 3)))

(define-ordinal fourth 4)
(define-ordinal fifth 5)
(define-ordinal sixth 6)
(define-ordinal seventh 7)
(define-ordinal eighth 8)
(define-ordinal ninth 9)
(define-ordinal tenth 10)

(define-checked (car+cdr (pair a-pair)) (values (car pair) (cdr pair)))

(define (prefix who xs n)
  (let copy ((rest xs) (left n))
    (cond ((= left 0) '())
          ((pair? rest) (cons (car rest) (copy (cdr rest) (- left 1))))
          (else (too-short who xs n)))))

(define (suffix who xs n)
  (let skip ((rest xs) (left n))
    (cond ((= left 0) rest)
          ((pair? rest) (skip (cdr rest) (- left 1)))
          (else (too-short who xs n)))))

;; Cuts XS after its first N pairs, which it is known to have, and returns them.
(define (cut! xs n)
  (cond ((= n 0) '())
        (else (set-cdr! (list-tail xs (- n 1)) '())
              xs)))

;; How many elements come before the last N.
(define (count-before-last who xs n)
  (let ((size (or (count-pairs xs) (%type-error who "a finite list" xs))))
    (if (< size n)
        (too-short who xs n)
        (- size n))))

(define-checked (take xs (n a-count)) (prefix 'take xs n))
(define-checked (drop xs (n a-count)) (suffix 'drop xs n))

(define-checked (take! xs (n a-count))
  (suffix 'take! xs n)
  (cut! xs n))

(define-checked (take-right xs (n a-count))
  (suffix 'take-right xs (count-before-last 'take-right xs n)))

(define-checked (drop-right xs (n a-count))
  (prefix 'drop-right xs (count-before-last 'drop-right xs n)))

(define-checked (drop-right! xs (n a-count))
  (cut! xs (count-before-last 'drop-right! xs n)))

(define-checked (split-at xs (n a-count))
  (values (prefix 'split-at xs n) (suffix 'split-at xs n)))

(define-checked (split-at! xs (n a-count))
  (let ((rest (suffix 'split-at! xs n)))
    (values (cut! xs n) rest)))

(define (final-pair xs)
  (if (pair? (cdr xs))
      (final-pair (cdr xs))
      xs))

(define-checked (last-pair (xs a-pair))
  (a-finite-list 'last-pair xs)
  (final-pair xs))

(define-checked (last (xs a-pair))
  (a-finite-list 'last xs)
  (car (final-pair xs)))

;;; Joining and reversing

;; Joins LISTS from the right. As with append, the last of them may be any object.
(define (join-all who join lists)
  (if (null? lists)
      '()
      (let next ((xs (car lists)) (more (cdr lists)))
        (cond ((null? more) xs)
              (else (a-list who xs)
                    (join xs (next (car more) (cdr more))))))))

(define (append-two xs tail) (append xs tail))

(define (splice! xs tail)
  (cond ((null? xs) tail)
        (else (set-cdr! (final-pair xs) tail)
              xs)))

(define-checked append!
  (((xs a-list) tail) (splice! xs tail))
  (lists (join-all 'append! splice! lists)))

(define-checked (concatenate (lists a-list))
  (join-all 'concatenate append-two lists))

(define-checked (concatenate! (lists a-list))
  (join-all 'concatenate! splice! lists))

(define-checked (append-reverse (xs a-list) tail)
  (do ((xs xs (cdr xs))
       (result tail (cons (car xs) result)))
      ((null? xs) result)))

(define (reverse-onto! xs tail)
  (if (null? xs)
      tail
      (let ((rest (cdr xs)))
        (set-cdr! xs tail)
        (reverse-onto! rest xs))))

(define-checked (append-reverse! (xs a-list) tail) (reverse-onto! xs tail))
(define-checked (reverse! (xs a-list)) (reverse-onto! xs '()))

;;; Several lists side by side

;; Any of LISTS may be circular, but not all.
(define (shortest-length who lists)
  (let next ((rest lists) (shortest #f))
    (if (null? rest)
        (or shortest (%violation who "every list is circular" lists))
        (let ((size (length-or-false who (car rest))))
          (next (cdr rest) (if (and size shortest) (min size shortest) (or size shortest)))))))

;; Checks that XS and YS can be walked together until one of them is empty.
(define (expect-two-lists who xs ys)
  (unless (and (list? xs) (list? ys))
    (shortest-length who (list xs ys))))

(define (heads lists) (map car lists))
(define (tails lists) (map cdr lists))

;; What (SELECT TAILS) gives at each step along LISTS.
(define (steps-along who select lists)
  (let step ((lists lists) (left (shortest-length who lists)))
    (if (= left 0)
        '()
        (cons (select lists) (step (tails lists) (- left 1))))))

;; The first elements of LISTS, their second elements, and so on.
(define (rows who lists) (steps-along who heads lists))

(define-checked zip
  ((xs ys)
   (expect-two-lists 'zip xs ys)
   (map (lambda (x y) (list x y)) xs ys))
  ((xs . more) (rows 'zip (cons xs more))))

(define (column who table index)
  (a-list who table)
  (map (lambda (row)
         (suffix who row (+ index 1))
         (list-ref row index))
       table))

(define-syntax define-unzip
  (syntax-rules ()
    ((_ name index ...)
     (define (name table) (values (column 'name table index) ...)))))

(define-unzip unzip1 0)
(define-unzip unzip2 0 1)
(define-unzip unzip3 0 1 2)
(define-unzip unzip4 0 1 2 3)
(define-unzip unzip5 0 1 2 3 4)
