;;; Folding, unfolding and mapping.
;;;
;;; Each procedure has a clause for one list, and the common ones another for two. These are small
;;; loops that the optimiser can inline. The clause for more lists works on their rows.

(define (fold-list kons knil xs)
  (let loop ((xs xs) (result knil))
    (if (pair? xs)
        (loop (cdr xs) (kons (car xs) result))
        result)))

(define (fold-list-right kons knil xs)
  (let recur ((xs xs))
    (if (pair? xs)
        (kons (car xs) (recur (cdr xs)))
        knil)))

;; Turns a procedure of several elements and a result into one of a row and a result.
(define (on-row kons)
  (lambda (row result) (apply kons (append row (list result)))))

(define (spread procedure)
  (lambda (row) (apply procedure row)))

(define-checked fold
  (((kons a-procedure) knil (xs a-list))
   (fold-list kons knil xs))
  (((kons a-procedure) knil xs ys)
   (expect-two-lists 'fold xs ys)
   (let loop ((xs xs) (ys ys) (result knil))
     (if (and (pair? xs) (pair? ys))
         (loop (cdr xs) (cdr ys) (kons (car xs) (car ys) result))
         result)))
  (((kons a-procedure) knil xs . more)
   (fold-list (on-row kons) knil (rows 'fold (cons xs more)))))

(define-checked fold-right
  (((kons a-procedure) knil (xs a-list))
   (fold-list-right kons knil xs))
  (((kons a-procedure) knil xs ys)
   (expect-two-lists 'fold-right xs ys)
   (let recur ((xs xs) (ys ys))
     (if (and (pair? xs) (pair? ys))
         (kons (car xs) (car ys) (recur (cdr xs) (cdr ys)))
         knil)))
  (((kons a-procedure) knil xs . more)
   (fold-list-right (on-row kons) knil (rows 'fold-right (cons xs more)))))

(define (rows-of-pairs who lists) (steps-along who values lists))

;; KONS may change the cdr of the pair it is given, so the walk reads that first.
(define (fold-pairs kons knil xs)
  (let loop ((xs xs) (result knil))
    (if (pair? xs)
        (let ((rest (cdr xs)))
          (loop rest (kons xs result)))
        result)))

(define-checked pair-fold
  (((kons a-procedure) knil (xs a-list))
   (fold-pairs kons knil xs))
  (((kons a-procedure) knil xs . more)
   (fold-list (on-row kons) knil (rows-of-pairs 'pair-fold (cons xs more)))))

(define-checked pair-fold-right
  (((kons a-procedure) knil (xs a-list))
   (let recur ((xs xs))
     (if (pair? xs)
         (kons xs (recur (cdr xs)))
         knil)))
  (((kons a-procedure) knil xs . more)
   (fold-list-right (on-row kons) knil (rows-of-pairs 'pair-fold-right (cons xs more)))))

(define-checked pair-for-each
  (((visit a-procedure) (xs a-list))
   (fold-pairs (lambda (pair nothing) (visit pair) nothing) (if #f #f) xs))
  (((visit a-procedure) xs . more)
   (for-each (spread visit) (rows-of-pairs 'pair-for-each (cons xs more)))))

(define-checked (reduce (combine a-procedure) identity (xs a-list))
  (if (null? xs)
      identity
      (fold-list combine (car xs) (cdr xs))))

(define-checked (reduce-right (combine a-procedure) identity (xs a-list))
  (if (null? xs)
      identity
      (let recur ((x (car xs)) (rest (cdr xs)))
        (if (pair? rest)
            (combine x (recur (car rest) (cdr rest)))
            x))))

(define (count-list counts? xs)
  (fold-list (lambda (x n) (if (counts? x) (+ n 1) n)) 0 xs))

(define-checked count
  (((counts? a-procedure) (xs a-list))
   (count-list counts? xs))
  (((counts? a-procedure) xs . more)
   (count-list (spread counts?) (rows 'count (cons xs more)))))

;;; Unfolding

(define-checked (unfold (stop? a-procedure) (element a-procedure) (successor a-procedure) seed
                        &optional (make-tail a-procedure (lambda (seed) '())))
  (let recur ((seed seed))
    (if (stop? seed)
        (make-tail seed)
        (let ((x (element seed)))
          (cons x (recur (successor seed)))))))

(define-checked (unfold-right (stop? a-procedure) (element a-procedure) (successor a-procedure) seed
                              &optional (tail anything '()))
  (let loop ((seed seed) (result tail))
    (if (stop? seed)
        result
        (let ((x (element seed)))
          (loop (successor seed) (cons x result))))))

;;; Mapping. Our map goes from left to right.

(define-checked map-in-order
  (((transform a-procedure) (xs a-list))
   (map transform xs))
  (((transform a-procedure) xs . more)
   (map (spread transform) (rows 'map-in-order (cons xs more)))))

(define-checked map!
  (((transform a-procedure) (xs a-list))
   (do ((rest xs (cdr rest))) ((not (pair? rest)) xs)
     (set-car! rest (transform (car rest)))))
  (((transform a-procedure) (xs a-list) . more)
   (let ((table (rows 'map! (cons xs more))))
     (do ((rest xs (cdr rest))
          (left table (cdr left)))
         ((null? left) (cut! xs (length table)))
       (set-car! rest (apply transform (car left)))))))

;; As with append, the last result may be any object.
(define (join-map who join transform xs)
  (if (pair? xs)
      (let recur ((x (car xs)) (rest (cdr xs)))
        (let ((piece (transform x)))
          (cond ((pair? rest)
                 (a-list who piece)
                 (join piece (recur (car rest) (cdr rest))))
                (else piece))))
      '()))

(define-checked append-map
  (((transform a-procedure) (xs a-list))
   (join-map 'append-map append-two transform xs))
  (((transform a-procedure) xs . more)
   (join-map 'append-map append-two (spread transform) (rows 'append-map (cons xs more)))))

(define-checked append-map!
  (((transform a-procedure) (xs a-list))
   (join-map 'append-map! splice! transform xs))
  (((transform a-procedure) xs . more)
   (join-map 'append-map! splice! (spread transform) (rows 'append-map! (cons xs more)))))

(define (true-results transform xs)
  (let recur ((xs xs))
    (cond ((not (pair? xs)) '())
          ((transform (car xs)) => (lambda (result) (cons result (recur (cdr xs)))))
          (else (recur (cdr xs))))))

(define-checked filter-map
  (((transform a-procedure) (xs a-list))
   (true-results transform xs))
  (((transform a-procedure) xs . more)
   (true-results (spread transform) (rows 'filter-map (cons xs more)))))
