;;; SRFI 133: vectors. The names that R7RS also has are the very bindings of R7RS.
(define-library (srfi 133)
  (import (scheme base)
          (scm2cpp internal checked))
  (export make-vector vector vector-unfold vector-unfold-right vector-copy vector-reverse-copy
          vector-append vector-concatenate vector-append-subvectors
          vector? vector-empty? vector= vector-ref vector-length
          vector-fold vector-fold-right vector-map vector-map! vector-for-each vector-count
          vector-cumulate
          vector-index vector-index-right vector-skip vector-skip-right vector-binary-search
          vector-any vector-every vector-partition
          vector-set! vector-swap! vector-fill! vector-reverse! vector-copy! vector-reverse-copy!
          vector-unfold! vector-unfold-right!
          vector->list reverse-vector->list list->vector reverse-list->vector
          vector->string string->vector)
  (begin

    ;;; Unfolding

    ;; Fills V from index FROM, by STEP, up to but not including index TO.
    (define (tabulate! element v from to step)
      (do ((i from (+ i step))) ((= i to))
        (vector-set! v i (element i))))

    (define (unfold-seed! next v from to step seed)
      (let loop ((i from) (seed seed))
        (unless (= i to)
          (let-values (((x seed) (next i seed)))
            (vector-set! v i x)
            (loop (+ i step) seed)))))

    (define (unfold-seeds! next v from to step seeds)
      (unfold-seed! (lambda (i seeds)
                      (let-values (((x . seeds) (apply next i seeds)))
                        (values x seeds)))
                    v from to step seeds))

    ;; Defines NAME with a clause for no seed, for one, and for more. BODY calls FILL!, which takes
    ;; the vector, FROM, TO and STEP.
    (define-syntax define-unfolder
      (syntax-rules ()
        ((_ (name parameter ...) fill! body)
         (define-checked name
           (((next a-procedure) parameter ...)
            (let ((fill! (lambda (v from to step) (tabulate! next v from to step))))
              body))
           (((next a-procedure) parameter ... seed)
            (let ((fill! (lambda (v from to step) (unfold-seed! next v from to step seed))))
              body))
           (((next a-procedure) parameter ... . seeds)
            (let ((fill! (lambda (v from to step) (unfold-seeds! next v from to step seeds))))
              body))))))

    (define-unfolder (vector-unfold (size a-count)) fill!
      (let ((v (make-vector size)))
        (fill! v 0 size 1)
        v))

    (define-unfolder (vector-unfold-right (size a-count)) fill!
      (let ((v (make-vector size)))
        (fill! v (- size 1) -1 -1)
        v))

    (define-unfolder (vector-unfold! (v a-vector)
                                     (start (an-index-between 0 (vector-length v)))
                                     (end (an-index-between start (vector-length v))))
      fill!
      (fill! v start end 1))

    (define-unfolder (vector-unfold-right! (v a-vector)
                                           (start (an-index-between 0 (vector-length v)))
                                           (end (an-index-between start (vector-length v))))
      fill!
      (fill! v (- end 1) (- start 1) -1))

    ;;; Joining and reversing

    (define-checked (vector-concatenate (vectors (a-list-of a-vector)))
      (apply vector-append vectors))

    (define (vector-append-subvectors . ranges)
      (define (piece v start end)
        (a-vector 'vector-append-subvectors v)
        (an-index-between 'vector-append-subvectors start 0 (vector-length v))
        (an-index-between 'vector-append-subvectors end start (vector-length v))
        (vector-copy v start end))
      (unless (= (remainder (length ranges) 3) 0)
        (%violation 'vector-append-subvectors "each vector needs a start and an end" ranges))
      (apply vector-append
             (let recur ((rest ranges))
               (if (null? rest)
                   '()
                   (cons (piece (car rest) (cadr rest) (list-ref rest 2))
                         (recur (list-tail rest 3)))))))

    (define-checked (vector-swap! (v a-vector)
                                  (i (an-index-between 0 (- (vector-length v) 1)))
                                  (j (an-index-between 0 (- (vector-length v) 1))))
      (let ((x (vector-ref v i)))
        (vector-set! v i (vector-ref v j))
        (vector-set! v j x)))

    (define (reverse-range! v start end)
      (do ((i start (+ i 1))
           (j (- end 1) (- j 1)))
          ((>= i j))
        (vector-swap! v i j)))

    (define (reversed! v)
      (reverse-range! v 0 (vector-length v))
      v)

    (define-checked (vector-reverse! (v a-vector) &range (start end (vector-length v)))
      (reverse-range! v start end))

    (define-checked (vector-reverse-copy (v a-vector) &range (start end (vector-length v)))
      (reversed! (vector-copy v start end)))

    (define-checked (vector-reverse-copy! (to a-vector)
                                          (at (an-index-between 0 (vector-length to)))
                                          (from a-vector)
                                          &range (start end (vector-length from)))
      (when (> (+ at (- end start)) (vector-length to))
        (%violation 'vector-reverse-copy! "the elements do not fit in the target" to))
      (vector-copy! to at from start end)
      (reverse-range! to at (+ at (- end start))))

    (define-checked (reverse-vector->list (v a-vector) &range (start end (vector-length v)))
      (do ((i start (+ i 1))
           (result '() (cons (vector-ref v i) result)))
          ((= i end) result)))

    (define-checked (reverse-list->vector (xs a-list))
      (reversed! (list->vector xs)))

    ;;; Predicates

    (define-checked (vector-empty? (v a-vector))
      (= (vector-length v) 0))

    (define-checked (vector= (same? a-procedure) . vectors)
      (a-list-of 'vector= vectors a-vector)
      (let next ((vectors vectors))
        (or (null? vectors)
            (null? (cdr vectors))
            (and (= (vector-length (car vectors)) (vector-length (cadr vectors)))
                 (vector-every same? (car vectors) (cadr vectors))
                 (next (cdr vectors))))))

    ;;; Walking one vector, or several side by side

    (define (shortest-size who vectors)
      (a-list-of who vectors a-vector)
      (apply min (map vector-length vectors)))

    (define (row vectors i)
      (map (lambda (v) (vector-ref v i)) vectors))

    ;; Defines (NAME PROCEDURE PARAMETER ... VECTOR VECTOR ...), with a clause for one vector, for
    ;; two, and for more. In BODY, V is the first vector, SIZE is the length of the shortest, and
    ;; (CALL I ARGUMENT ...) calls PROCEDURE on the arguments and then the elements at index I.
    (define-syntax define-walk
      (syntax-rules ::: ()
        ((_ (name parameter :::) (v size call) body)
         (define-checked name
           (((procedure a-procedure) parameter ::: (v a-vector))
            (let ((size (vector-length v)))
              (let-syntax ((call (syntax-rules ()
                                   ((_ i x ...) (procedure x ... (vector-ref v i))))))
                body)))
           (((procedure a-procedure) parameter ::: (v a-vector) (w a-vector))
            (let ((size (min (vector-length v) (vector-length w))))
              (let-syntax ((call (syntax-rules ()
                                   ((_ i x ...)
                                    (procedure x ... (vector-ref v i) (vector-ref w i))))))
                body)))
           (((procedure a-procedure) parameter ::: v . more)
            (let* ((vectors (cons v more))
                   (size (shortest-size 'name vectors)))
              (let-syntax ((call (syntax-rules ()
                                   ((_ i x ...) (apply procedure x ... (row vectors i))))))
                body)))))))

    (define-walk (vector-fold knil) (v size kons)
      (do ((i 0 (+ i 1))
           (result knil (kons i result)))
          ((= i size) result)))

    (define-walk (vector-fold-right knil) (v size kons)
      (do ((i (- size 1) (- i 1))
           (result knil (kons i result)))
          ((< i 0) result)))

    (define-walk (vector-map!) (v size transform)
      (do ((i 0 (+ i 1))) ((= i size))
        (vector-set! v i (transform i))))

    (define-walk (vector-count) (v size counts?)
      (do ((i 0 (+ i 1))
           (n 0 (if (counts? i) (+ n 1) n)))
          ((= i size) n)))

    (define-checked (vector-cumulate (kons a-procedure) knil (v a-vector))
      (let ((result (make-vector (vector-length v))))
        (let loop ((i 0) (so-far knil))
          (if (= i (vector-length v))
              result
              (let ((so-far (kons so-far (vector-ref v i))))
                (vector-set! result i so-far)
                (loop (+ i 1) so-far))))))

    ;;; Searching

    (define (first-index found? from to step)
      (let loop ((i from))
        (cond ((= i to) #f)
              ((found? i) i)
              (else (loop (+ i step))))))

    (define-walk (vector-index) (v size found?)
      (first-index (lambda (i) (found? i)) 0 size 1))

    (define-walk (vector-index-right) (v size found?)
      (first-index (lambda (i) (found? i)) (- size 1) -1 -1))

    (define-walk (vector-skip) (v size skip?)
      (first-index (lambda (i) (not (skip? i))) 0 size 1))

    (define-walk (vector-skip-right) (v size skip?)
      (first-index (lambda (i) (not (skip? i))) (- size 1) -1 -1))

    (define-walk (vector-any) (v size test)
      (let loop ((i 0))
        (and (< i size)
             (or (test i) (loop (+ i 1))))))

    (define-walk (vector-every) (v size test)
      (let loop ((i 0) (result #t))
        (if (and result (< i size))
            (loop (+ i 1) (test i))
            result)))

    (define-checked (vector-binary-search (v a-vector) value (compare a-procedure))
      (let narrow ((start 0) (end (vector-length v)))
        (and (< start end)
             (let* ((middle (quotient (+ start end) 2))
                    (order (compare (vector-ref v middle) value)))
               (cond ((not (real? order))
                      (%type-error 'vector-binary-search "a number from the comparison" order))
                     ((< order 0) (narrow (+ middle 1) end))
                     ((> order 0) (narrow start middle))
                     (else middle))))))

    ;; The elements that fail are laid down from the end, and then turned around.
    (define-checked (vector-partition (in? a-procedure) (v a-vector))
      (let* ((size (vector-length v))
             (result (make-vector size)))
        (let loop ((i 0) (in 0))
          (cond ((= i size)
                 (reverse-range! result in size)
                 (values result in))
                ((in? (vector-ref v i))
                 (vector-set! result in (vector-ref v i))
                 (loop (+ i 1) (+ in 1)))
                (else
                 (vector-set! result (- size 1 (- i in)) (vector-ref v i))
                 (loop (+ i 1) in))))))))
