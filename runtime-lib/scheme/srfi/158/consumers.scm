;;; Consuming generators, and accumulators.

(define (fold-generator kons knil source)
  (let loop ((result knil))
    (let ((x (source)))
      (if (eof-object? x)
          result
          (loop (kons x result))))))

;; The elements of SOURCE, last first, and no more than LIMIT of them unless that is #f.
(define (drain source limit)
  (let loop ((result '()) (n 0))
    (let ((x (if (eqv? n limit) (eof-object) (source))))
      (if (eof-object? x)
          result
          (loop (cons x result) (+ n 1))))))

(define-checked (generator->reverse-list (source a-generator) &optional (limit a-count #f))
  (drain source limit))

(define-checked (generator->list (source a-generator) &optional (limit a-count #f))
  (reverse (drain source limit)))

(define-checked (generator->vector (source a-generator) &optional (limit a-count #f))
  (list->vector (reverse (drain source limit))))

(define-checked (generator->string (source a-generator) &optional (limit a-count #f))
  (let ((characters (reverse (drain source limit))))
    (a-list-of 'generator->string characters a-char)
    (list->string characters)))

;; Returns how many elements it stored.
(define-checked (generator->vector! (v a-vector) (at (an-index-between 0 (vector-length v)))
                                    (source a-generator))
  (fold-generator (lambda (x n) (vector-set! v (+ at n) x) (+ n 1))
                  0
                  (gtake source (- (vector-length v) at))))

(define-checked generator-fold
  (((kons a-procedure) knil (source a-generator))
   (fold-generator kons knil source))
  (((kons a-procedure) knil first . more)
   (fold-generator (on-row kons) knil (rows 'generator-fold (cons first more)))))

(define (visit-each visit source)
  (fold-generator (lambda (x nothing) (visit x) nothing) (if #f #f) source))

(define-checked generator-for-each
  (((visit a-procedure) (source a-generator))
   (visit-each visit source))
  (((visit a-procedure) first . more)
   (visit-each (lambda (row) (apply visit row)) (rows 'generator-for-each (cons first more)))))

(define (map-each transform source)
  (reverse (fold-generator (lambda (x result) (cons (transform x) result)) '() source)))

(define-checked generator-map->list
  (((transform a-procedure) (source a-generator))
   (map-each transform source))
  (((transform a-procedure) first . more)
   (map-each (lambda (row) (apply transform row)) (rows 'generator-map->list (cons first more)))))

(define-checked (generator-count (counts? a-procedure) (source a-generator))
  (fold-generator (lambda (x n) (if (counts? x) (+ n 1) n)) 0 source))

(define-checked (generator-find (found? a-procedure) (source a-generator))
  (let ((x ((gfilter found? source))))
    (and (not (eof-object? x)) x)))

(define-checked (generator-any (test a-procedure) (source a-generator))
  (let loop ()
    (let ((x (source)))
      (and (not (eof-object? x))
           (or (test x) (loop))))))

(define-checked (generator-every (test a-procedure) (source a-generator))
  (let loop ((result #t))
    (let ((x (source)))
      (if (eof-object? x)
          result
          (let ((result (test x)))
            (and result (loop result)))))))

(define-checked (generator-unfold (source a-generator) (unfold a-procedure) . arguments)
  (apply unfold eof-object? (lambda (x) x) (lambda (x) (source)) (source) arguments))

;;; Accumulators

(define-checked (make-accumulator (kons a-procedure) state (finish a-procedure))
  (lambda (x)
    (if (eof-object? x)
        (finish state)
        (set! state (kons x state)))))

(define (count-accumulator) (make-accumulator (lambda (x n) (+ n 1)) 0 values))
(define (list-accumulator) (make-accumulator cons '() reverse))
(define (reverse-list-accumulator) (make-accumulator cons '() values))
(define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))

(define (vector-accumulator)
  (make-accumulator cons '() (lambda (xs) (list->vector (reverse xs)))))

(define (byte? x) (and (exact-integer? x) (<= 0 x 255)))
(define-argument-type a-byte byte? "a byte")

(define-syntax define-typed-accumulator
  (syntax-rules ()
    ((_ name type kons knil finish)
     (define (name)
       (make-accumulator (lambda (x state) (expect 'name x type) (kons x state)) knil finish)))))

(define-typed-accumulator sum-accumulator a-number + 0 values)
(define-typed-accumulator product-accumulator a-number * 1 values)

(define-typed-accumulator string-accumulator a-char cons '()
  (lambda (characters) (list->string (reverse characters))))

(define-typed-accumulator bytevector-accumulator a-byte cons '()
  (lambda (bytes) (apply bytevector (reverse bytes))))

(define (filling-accumulator who target size at store!)
  (make-accumulator (lambda (x i)
                      (when (= i size) (%violation who "there is no room for another element" x))
                      (store! i x)
                      (+ i 1))
                    at
                    (lambda (i) target)))

(define-checked (vector-accumulator! (v a-vector) (at (an-index-between 0 (vector-length v))))
  (filling-accumulator 'vector-accumulator! v (vector-length v) at
                       (lambda (i x) (vector-set! v i x))))

(define-checked (bytevector-accumulator! (bytes a-bytevector)
                                         (at (an-index-between 0 (bytevector-length bytes))))
  (filling-accumulator 'bytevector-accumulator! bytes (bytevector-length bytes) at
                       (lambda (i x)
                         (a-byte 'bytevector-accumulator! x)
                         (bytevector-u8-set! bytes i x))))
