;;; SRFI 132: sorting. Every sort here is stable, whatever its name promises.
(define-library (srfi 132)
  (import (scheme base)
          (scm2cpp internal checked)
          (scm2cpp internal sorting))
  (export list-sorted? vector-sorted?
          list-sort list-stable-sort list-sort! list-stable-sort!
          vector-sort vector-stable-sort vector-sort! vector-stable-sort!
          list-merge list-merge! vector-merge vector-merge!
          list-delete-neighbor-dups list-delete-neighbor-dups!
          vector-delete-neighbor-dups vector-delete-neighbor-dups!
          vector-find-median vector-find-median! vector-select! vector-separate!)
  (begin

    (define-syntax define-on-list
      (syntax-rules ()
        ((_ name operation)
         (define-checked (name (compare a-procedure) (xs a-list))
           (operation compare xs)))))

    (define-syntax define-on-range
      (syntax-rules ()
        ((_ name operation)
         (define-checked (name (compare a-procedure) (v a-vector)
                               &range (start end (vector-length v)))
           (operation compare v start end)))))

    ;;; Sorting

    (define-on-list list-sorted? list-in-order?)
    (define-on-list list-sort sort-list)
    (define-on-list list-stable-sort sort-list)
    (define-on-list list-sort! sort-list!)
    (define-on-list list-stable-sort! sort-list!)

    (define (sort-range less? v start end)
      (sort-own-vector! less? (vector-copy v start end)))

    (define (sort-range! less? v start end)
      (vector-copy! v start (sort-range less? v start end)))

    (define-on-range vector-sorted? range-in-order?)
    (define-on-range vector-sort sort-range)
    (define-on-range vector-stable-sort sort-range)
    (define-on-range vector-sort! sort-range!)
    (define-on-range vector-stable-sort! sort-range!)

    ;;; Merging

    (define-checked (list-merge (less? a-procedure) (xs a-list) (ys a-list))
      (merge-lists less? xs ys))

    (define-checked (list-merge! (less? a-procedure) (xs a-list) (ys a-list))
      (merge-lists! 'list-merge! less? xs ys))

    (define-checked (vector-merge
                     (less? a-procedure) (left a-vector) (right a-vector)
                     &optional
                     (i (an-index-between 0 (vector-length left)) 0)
                     (left-end (an-index-between i (vector-length left)) (vector-length left))
                     (j (an-index-between 0 (vector-length right)) 0)
                     (right-end (an-index-between j (vector-length right)) (vector-length right)))
      (let ((target (make-vector (+ (- left-end i) (- right-end j)))))
        (merge-runs! less? target 0 left i left-end right j right-end)
        target))

    (define-checked (vector-merge!
                     (less? a-procedure) (target a-vector) (left a-vector) (right a-vector)
                     &optional
                     (at (an-index-between 0 (vector-length target)) 0)
                     (i (an-index-between 0 (vector-length left)) 0)
                     (left-end (an-index-between i (vector-length left)) (vector-length left))
                     (j (an-index-between 0 (vector-length right)) 0)
                     (right-end (an-index-between j (vector-length right)) (vector-length right)))
      (when (> (+ at (- left-end i) (- right-end j)) (vector-length target))
        (%violation 'vector-merge! "the result does not fit in the target" target))
      (merge-runs! less? target at left i left-end right j right-end))

    ;;; Deleting duplicate neighbours

    (define (first-of-each-run same? xs)
      (if (null? xs)
          '()
          (let recur ((x (car xs)) (rest (cdr xs)))
            (cond ((null? rest) (list x))
                  ((same? x (car rest)) (recur x (cdr rest)))
                  (else (cons x (recur (car rest) (cdr rest))))))))

    (define (unlink-repeats! same? xs)
      (let loop ((kept xs))
        (cond ((or (null? kept) (null? (cdr kept))) xs)
              ((same? (car kept) (cadr kept))
               (set-cdr! kept (cddr kept))
               (loop kept))
              (else (loop (cdr kept))))))

    ;; Packs the first element of each run towards START, and returns where they end.
    (define (pack-range! same? v start end)
      (if (= start end)
          start
          (let loop ((kept start) (i (+ start 1)))
            (cond ((= i end) (+ kept 1))
                  ((same? (vector-ref v kept) (vector-ref v i)) (loop kept (+ i 1)))
                  (else (vector-set! v (+ kept 1) (vector-ref v i))
                        (loop (+ kept 1) (+ i 1)))))))

    (define (pack-range same? v start end)
      (let ((copy (vector-copy v start end)))
        (vector-copy copy 0 (pack-range! same? copy 0 (- end start)))))

    (define-on-list list-delete-neighbor-dups first-of-each-run)
    (define-on-list list-delete-neighbor-dups! unlink-repeats!)
    (define-on-range vector-delete-neighbor-dups pack-range)
    (define-on-range vector-delete-neighbor-dups! pack-range!)

    ;;; Selection

    (define (swap! v i j)
      (let ((x (vector-ref v i)))
        (vector-set! v i (vector-ref v j))
        (vector-set! v j x)))

    ;; Arranges the range as the elements less than the one at START, those equal to it, and those
    ;; greater. Returns the bounds of the middle part, which holds at least that element.
    (define (partition-range! less? v start end)
      (let ((pivot (vector-ref v start)))
        (let loop ((low start) (i (+ start 1)) (high end))
          (cond ((= i high) (values low high))
                ((less? (vector-ref v i) pivot)
                 (swap! v low i)
                 (loop (+ low 1) (+ i 1) high))
                ((less? pivot (vector-ref v i))
                 (swap! v i (- high 1))
                 (loop low i (- high 1)))
                (else (loop low (+ i 1) high))))))

    ;; Quickselect: puts at index GOAL the element that sorting would, with none greater before it
    ;; and none less after. Scattered pivots make the time linear on ordered input too.
    (define (select! less? v goal start end)
      (let narrow ((start start) (end end) (noise 1))
        (let ((noise (modulo (* noise 48271) 2147483647)))
          (swap! v start (+ start (modulo noise (- end start))))
          (let-values (((low high) (partition-range! less? v start end)))
            (cond ((< goal low) (narrow start low noise))
                  ((>= goal high) (narrow high end noise))
                  (else (vector-ref v goal)))))))

    (define-checked (vector-select! (less? a-procedure) (v a-vector) k
                                    &range (start end (vector-length v)))
      (an-index-between 'vector-select! k 0 (- end start 1))
      (select! less? v (+ start k) start end))

    (define-checked (vector-separate! (less? a-procedure) (v a-vector) k
                                      &range (start end (vector-length v)))
      (an-index-between 'vector-separate! k 0 (- end start))
      (when (< (+ start k) end)
        (select! less? v (+ start k) start end))
      (if #f #f))

    (define (average x y) (/ (+ x y) 2))

    ;; (SMALLEST K) is the element that has K others before it in sorted order.
    (define (median size smallest if-empty mean)
      (let ((middle (quotient size 2)))
        (cond ((= size 0) if-empty)
              ((odd? size) (smallest middle))
              (else (mean (smallest (- middle 1)) (smallest middle))))))

    (define-checked (vector-find-median (less? a-procedure) (v a-vector) if-empty
                                        &optional (mean a-procedure average))
      (let ((copy (vector-copy v))
            (size (vector-length v)))
        (median size (lambda (k) (select! less? copy k 0 size)) if-empty mean)))

    (define-checked (vector-find-median! (less? a-procedure) (v a-vector) if-empty
                                         &optional (mean a-procedure average))
      (sort-range! less? v 0 (vector-length v))
      (median (vector-length v) (lambda (k) (vector-ref v k)) if-empty mean))))
