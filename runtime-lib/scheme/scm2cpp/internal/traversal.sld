;;; The procedures of (scheme base) that call a procedure on the elements of a sequence.
;;;
;;; The clauses for one sequence and for two are small loops of their own, so that the optimiser
;;; can copy one into its caller and specialise it to a known procedure. Elements are visited from
;;; left to right, and no result is changed by a later return through a continuation.
(define-library (scm2cpp internal traversal)
  (import (scm2cpp syntax)
          (scm2cpp primitives))
  (export map for-each vector-map vector-for-each string-map string-for-each member assoc)
  (begin

    (define-syntax check
      (syntax-rules ()
        ((_ who (accepts? x) expected)
         (unless (accepts? x) (%type-error who expected x)))))

    (define-syntax check-procedure
      (syntax-rules ()
        ((_ who f) (check who (procedure? f) "a procedure"))))

    ;;; Lists

    ;; A walk stops at the first list that runs out. The others may go on, or be circular.
    (define (check-end who rest)
      (unless (or (null? rest) (pair? rest))
        (%type-error who "a list" rest)))

    (define (all-pairs? lists)
      (or (null? lists)
          (and (pair? (car lists)) (all-pairs? (cdr lists)))))

    (define (check-ends who lists)
      (for-each (lambda (rest) (check-end who rest)) lists))

    (define map
      (case-lambda
        ((f xs)
         (check-procedure 'map f)
         (let loop ((xs xs))
           (if (pair? xs)
               (let* ((rest (cdr xs))
                      (y (f (car xs))))
                 (cons y (loop rest)))
               (begin (check-end 'map xs) '()))))
        ((f xs ys)
         (check-procedure 'map f)
         (let loop ((xs xs) (ys ys))
           (if (and (pair? xs) (pair? ys))
               (let ((z (f (car xs) (car ys))))
                 (cons z (loop (cdr xs) (cdr ys))))
               (begin (check-end 'map xs) (check-end 'map ys) '()))))
        ((f xs ys . more)
         (map-many f (cons xs (cons ys more))))))

    (define (cars lists)
      (if (null? lists) '() (cons (caar lists) (cars (cdr lists)))))

    (define (cdrs lists)
      (if (null? lists) '() (cons (cdar lists) (cdrs (cdr lists)))))

    (define (map-many f lists)
      (check-procedure 'map f)
      (let loop ((lists lists))
        (if (all-pairs? lists)
            (let ((y (apply f (cars lists))))
              (cons y (loop (cdrs lists))))
            (begin (check-ends 'map lists) '()))))

    (define for-each
      (case-lambda
        ((f xs)
         (check-procedure 'for-each f)
         (let loop ((xs xs))
           (if (pair? xs)
               (begin (f (car xs)) (loop (cdr xs)))
               (check-end 'for-each xs))))
        ((f xs ys)
         (check-procedure 'for-each f)
         (let loop ((xs xs) (ys ys))
           (if (and (pair? xs) (pair? ys))
               (begin (f (car xs) (car ys)) (loop (cdr xs) (cdr ys)))
               (begin (check-end 'for-each xs) (check-end 'for-each ys)))))
        ((f xs ys . more)
         (for-each-many f (cons xs (cons ys more))))))

    (define (for-each-many f lists)
      (check-procedure 'for-each f)
      (let loop ((lists lists))
        (if (all-pairs? lists)
            (begin (apply f (cars lists)) (loop (cdrs lists)))
            (check-ends 'for-each lists))))

    ;; The first tail of the list whose element is found?, or #f. MARK is moved up at steps
    ;; 1, 2, 4, 8 and so on, so a circular list comes back to it.
    (define (search who found? xs)
      (let loop ((rest xs) (mark #f) (step 1) (next-mark 1))
        (cond ((null? rest) #f)
              ((not (pair? rest)) (%type-error who "a proper list" xs))
              ((eq? rest mark) (%type-error who "a list that ends" xs))
              ((found? (car rest)) rest)
              ((eq? step next-mark) (loop (cdr rest) rest (+ step 1) (+ step step)))
              (else (loop (cdr rest) mark (+ step 1) next-mark)))))

    (define member
      (case-lambda
        ((key xs) (%member key xs))
        ((key xs same?)
         (check-procedure 'member same?)
         (search 'member (lambda (x) (same? key x)) xs))))

    (define assoc
      (case-lambda
        ((key entries) (%assoc key entries))
        ((key entries same?)
         (check-procedure 'assoc same?)
         (let ((tail (search 'assoc
                             (lambda (entry)
                               (check 'assoc (pair? entry) "each entry to be a pair")
                               (same? key (car entry)))
                             entries)))
           (and tail (car tail))))))

    ;;; Vectors

    (define-syntax for-range
      (syntax-rules ()
        ((_ (i start end) body)
         (let ((limit end))
           (do ((i start (+ i 1))) ((>= i limit))
             body)))))

    (define (checked-vector-length who v)
      (check who (vector? v) "a vector")
      (vector-length v))

    (define (shortest who length-of sequences)
      (apply min (map (lambda (sequence) (length-of who sequence)) sequences)))

    (define (vector-column vectors i)
      (map (lambda (v) (vector-ref v i)) vectors))

    (define unfilled (list 'unfilled))

    ;; A vector of the values of ELEMENT for each index. They are gathered in a draft whose slots
    ;; are written once: a second return for the same index carries on with a copy.
    (define-syntax build-vector
      (syntax-rules ()
        ((_ (i size) element)
         (let ((n size))
           (let loop ((i 0) (draft (make-vector n unfilled)))
             (if (< i n)
                 (let* ((x element)
                        (draft (if (eq? (vector-ref draft i) unfilled) draft (redraft draft i))))
                   (vector-set! draft i x)
                   (loop (+ i 1) draft))
                 (vector-copy draft)))))))

    (define (redraft draft filled)
      (let ((copy (vector-copy draft)))
        (vector-fill! copy unfilled filled)
        copy))

    (define vector-map
      (case-lambda
        ((f v)
         (check-procedure 'vector-map f)
         (build-vector (i (checked-vector-length 'vector-map v))
           (f (vector-ref v i))))
        ((f v w)
         (check-procedure 'vector-map f)
         (build-vector (i (min (checked-vector-length 'vector-map v)
                               (checked-vector-length 'vector-map w)))
           (f (vector-ref v i) (vector-ref w i))))
        ((f v w . more)
         (vector-map-many f (cons v (cons w more))))))

    (define (vector-map-many f vectors)
      (check-procedure 'vector-map f)
      (build-vector (i (shortest 'vector-map checked-vector-length vectors))
        (apply f (vector-column vectors i))))

    (define vector-for-each
      (case-lambda
        ((f v)
         (check-procedure 'vector-for-each f)
         (for-range (i 0 (checked-vector-length 'vector-for-each v))
           (f (vector-ref v i))))
        ((f v w)
         (check-procedure 'vector-for-each f)
         (for-range (i 0 (min (checked-vector-length 'vector-for-each v)
                              (checked-vector-length 'vector-for-each w)))
           (f (vector-ref v i) (vector-ref w i))))
        ((f v w . more)
         (vector-for-each-many f (cons v (cons w more))))))

    (define (vector-for-each-many f vectors)
      (check-procedure 'vector-for-each f)
      (for-range (i 0 (shortest 'vector-for-each checked-vector-length vectors))
        (apply f (vector-column vectors i))))

    ;;; Strings
    ;;;
    ;;; After the first string come more strings, as R7RS has it, or a start and an end, as SRFI 13
    ;;; has it. One binding serves both, so that the two libraries can be imported together.

    (define (checked-string-length who s)
      (check who (string? s) "a string")
      (string-length s))

    ;; Calls (WALK START END ELEMENT), where (ELEMENT I) applies F to the characters at index I.
    (define (walk-strings who walk f s more)
      (check-procedure who f)
      (if (exact-integer? (car more))
          (let* ((size (checked-string-length who s))
                 (start (car more))
                 (end (if (null? (cdr more)) size (cadr more))))
            (unless (and (<= (length more) 2) (exact-integer? end) (<= 0 start end size))
              (%violation who "the range is not within the string" s more))
            (walk start end (lambda (i) (f (string-ref s i)))))
          (let ((strings (cons s more)))
            (walk 0
                  (shortest who checked-string-length strings)
                  (lambda (i) (apply f (map (lambda (s) (string-ref s i)) strings)))))))

    (define (build-string start end element)
      (vector->string
       (build-vector (i (- end start))
         (let ((c (element (+ start i))))
           (check 'string-map (char? c) "the procedure to return a character")
           c))))

    (define string-map
      (case-lambda
        ((f s)
         (check-procedure 'string-map f)
         (build-string 0 (checked-string-length 'string-map s) (lambda (i) (f (string-ref s i)))))
        ((f s . more)
         (walk-strings 'string-map build-string f s more))))

    (define string-for-each
      (case-lambda
        ((f s)
         (check-procedure 'string-for-each f)
         (for-range (i 0 (checked-string-length 'string-for-each s))
           (f (string-ref s i))))
        ((f s . more)
         (walk-strings 'string-for-each
                       (lambda (start end element) (for-range (i start end) (element i)))
                       f s more))))))
