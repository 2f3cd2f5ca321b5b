;;; The one sort under SRFI 132 and (scm2cpp sort): a stable merge sort on vectors.
;;;
;;; Lists are sorted as vectors too, since neighbours in a vector are neighbours in the cache, and
;;; merging allocates nothing. The caller's sequence is only read, so a predicate that raises or
;;; escapes leaves it as it was. No predicate, however inconsistent, can keep the sort from ending.
(define-library (scm2cpp internal sorting)
  (import (scheme base)
          (only (scm2cpp primitives) %sort-numbers! %violation))
  (export sort-own-vector! sort-list sort-list! merge-lists merge-lists! merge-runs!
          list-in-order? range-in-order?)
  (begin

    ;; Merges LEFT from I to LEFT-END with RIGHT from J to RIGHT-END, into TARGET from AT on.
    (define (merge-runs! less? target at left i left-end right j right-end)
      (define (finish! at source start end)
        (do ((at at (+ at 1))
             (start start (+ start 1)))
            ((>= start end))
          (vector-set! target at (vector-ref source start))))
      (cond ((= i left-end) (finish! at right j right-end))
            ((= j right-end) (finish! at left i left-end))
            (else
             (let loop ((at at) (i i) (x (vector-ref left i)) (j j) (y (vector-ref right j)))
               (cond ((less? y x)
                      (vector-set! target at y)
                      (let ((j (+ j 1)))
                        (if (< j right-end)
                            (loop (+ at 1) i x j (vector-ref right j))
                            (finish! (+ at 1) left i left-end))))
                     (else
                      (vector-set! target at x)
                      (let ((i (+ i 1)))
                        (if (< i left-end)
                            (loop (+ at 1) i (vector-ref left i) j y)
                            (finish! (+ at 1) right j right-end)))))))))

    ;; A range this long is worth one comparison to see if its sorted halves need merging.
    (define long-run 16)

    ;; A large vector is sorted in pieces of at most this size. A copy of one is small enough for
    ;; the nursery, where storing an element needs no note for the collector.
    (define chunk 8000)

    ;; Up to this size, insertion takes hardly more comparisons than merging, and less of all else.
    (define few 6)

    (define (insertion-sort! less? v start end)
      (do ((next (+ start 1) (+ next 1))) ((>= next end))
        (let ((x (vector-ref v next)))
          (let sink ((hole next))
            (if (and (> hole start) (less? x (vector-ref v (- hole 1))))
                (begin (vector-set! v hole (vector-ref v (- hole 1)))
                       (sink (- hole 1)))
                (vector-set! v hole x))))))

    ;; Sorts TARGET from START to END. SPARE holds the same elements there, and is left in
    ;; disorder. The two swap roles at each level, so nothing is ever copied back.
    (define (merge-sort! less? target spare start end)
      (let ((size (- end start)))
        (cond ((<= size few) (insertion-sort! less? target start end))
              ((and (<= size chunk) (> (vector-length target) chunk))
               (vector-copy! target start (sort-own-vector! less? (vector-copy target start end))))
              (else
               (let ((middle (+ start (quotient size 2))))
                 (merge-sort! less? spare target start middle)
                 (merge-sort! less? spare target middle end)
                 (if (and (>= size long-run)
                          (not (less? (vector-ref spare middle) (vector-ref spare (- middle 1)))))
                     (vector-copy! target start spare start end)
                     (merge-runs! less? target start spare start middle spare middle end)))))))

    ;; Sorts and returns a vector that nobody else holds.
    (define (sort-own-vector! less? v)
      (unless (and (or (eq? less? <) (eq? less? >))
                   (%sort-numbers! v (eq? less? >)))
        (merge-sort! less? v (vector-copy v) 0 (vector-length v)))
      v)

    (define (sort-list less? xs)
      (vector->list (sort-own-vector! less? (list->vector xs))))

    ;; The elements move and the pairs stay, so XS itself is the sorted list.
    (define (sort-list! less? xs)
      (let ((sorted (sort-own-vector! less? (list->vector xs))))
        (do ((rest xs (cdr rest))
             (i 0 (+ i 1)))
            ((= i (vector-length sorted)) xs)
          (set-car! rest (vector-ref sorted i)))))

    (define (merge-lists less? xs ys)
      (let recur ((xs xs) (ys ys))
        (cond ((not (pair? xs)) ys)
              ((not (pair? ys)) xs)
              ((less? (car ys) (car xs)) (cons (car ys) (recur xs (cdr ys))))
              (else (cons (car xs) (recur (cdr xs) ys))))))

    (define (merge-lists! who less? xs ys)
      (let ((anchor (cons #f '())))
        (let loop ((tail anchor) (xs xs) (ys ys))
          (cond ((not (pair? xs)) (set-cdr! tail ys))
                ((not (pair? ys)) (set-cdr! tail xs))
                ((eq? xs ys) (%violation who "the lists share pairs" xs))
                ((less? (car ys) (car xs))
                 (let ((rest (cdr ys)))
                   (set-cdr! tail ys)
                   (loop ys xs rest)))
                (else
                 (let ((rest (cdr xs)))
                   (set-cdr! tail xs)
                   (loop xs rest ys)))))
        (cdr anchor)))

    (define (list-in-order? less? xs)
      (let loop ((xs xs))
        (or (null? xs)
            (null? (cdr xs))
            (and (not (less? (cadr xs) (car xs)))
                 (loop (cdr xs))))))

    (define (range-in-order? less? v start end)
      (let loop ((i (+ start 1)))
        (or (>= i end)
            (and (not (less? (vector-ref v i) (vector-ref v (- i 1))))
                 (loop (+ i 1))))))))
