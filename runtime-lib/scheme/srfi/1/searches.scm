;;; Searching, filtering and deleting, in lists and association lists.

;;; Searching. These stop at the first answer, so they accept circular lists.

;; The first tail of XS whose car satisfies FOUND?, or the empty list.
(define (seek who found? xs)
  (let loop ((xs xs))
    (if (or (at-end? who xs) (found? (car xs)))
        xs
        (loop (cdr xs)))))

(define-checked (find (found? a-procedure) xs)
  (let ((tail (seek 'find found? xs)))
    (and (pair? tail) (car tail))))

(define-checked (find-tail (found? a-procedure) xs)
  (let ((tail (seek 'find-tail found? xs)))
    (and (pair? tail) tail)))

(define-checked (drop-while (drop? a-procedure) xs)
  (seek 'drop-while (lambda (x) (not (drop? x))) xs))

(define (any-at-end? who lists)
  (and (pair? lists)
       (let ((xs (car lists)))
         (or (at-end? who xs) (any-at-end? who (cdr lists))))))

;; any and every are alike but for their connective, and its value when there is nothing to test.
;; The last test is a tail call.
(define-syntax define-quantifier
  (syntax-rules ()
    ((_ name connective)
     (define-checked name
       (((test a-procedure) xs)
        (let loop ((xs xs))
          (cond ((at-end? 'name xs) (connective))
                ((null? (cdr xs)) (test (car xs)))
                (else (connective (test (car xs)) (loop (cdr xs)))))))
       (((test a-procedure) xs ys)
        (let loop ((xs xs) (ys ys))
          (cond ((or (at-end? 'name xs) (at-end? 'name ys)) (connective))
                ((or (null? (cdr xs)) (null? (cdr ys))) (test (car xs) (car ys)))
                (else (connective (test (car xs) (car ys)) (loop (cdr xs) (cdr ys)))))))
       (((test a-procedure) xs . more)
        (let loop ((lists (cons xs more)))
          (if (any-at-end? 'name lists)
              (connective)
              (let ((rests (tails lists)))
                (if (memq '() rests)
                    (apply test (heads lists))
                    (connective (apply test (heads lists)) (loop rests)))))))))))

(define-quantifier any or)
(define-quantifier every and)

(define-checked list-index
  (((found? a-procedure) xs)
   (let loop ((xs xs) (index 0))
     (cond ((at-end? 'list-index xs) #f)
           ((found? (car xs)) index)
           (else (loop (cdr xs) (+ index 1))))))
  (((found? a-procedure) xs . more)
   (let loop ((lists (cons xs more)) (index 0))
     (cond ((any-at-end? 'list-index lists) #f)
           ((apply found? (heads lists)) index)
           (else (loop (tails lists) (+ index 1)))))))

(define-checked (take-while (take? a-procedure) xs)
  (let recur ((xs xs))
    (if (or (at-end? 'take-while xs) (not (take? (car xs))))
        '()
        (cons (car xs) (recur (cdr xs))))))

;; Splits XS before the first element that fails TAKE?. (FRONT XS N) makes the first part.
(define (split-while who front take? xs)
  (let loop ((rest xs) (n 0))
    (if (or (at-end? who rest) (not (take? (car rest))))
        (values (front xs n) rest)
        (loop (cdr rest) (+ n 1)))))

(define-checked (span (take? a-procedure) xs) (split-while 'span take take? xs))
(define-checked (span! (take? a-procedure) xs) (split-while 'span! cut! take? xs))

(define-checked (break (stop? a-procedure) xs)
  (split-while 'break take (lambda (x) (not (stop? x))) xs))

(define-checked (break! (stop? a-procedure) xs)
  (split-while 'break! cut! (lambda (x) (not (stop? x))) xs))

(define-checked (take-while! (take? a-procedure) xs)
  (let-values (((front rest) (split-while 'take-while! cut! take? xs)))
    front))

;;; Filtering

(define (keep keep? xs)
  (let recur ((xs xs))
    (cond ((not (pair? xs)) '())
          ((keep? (car xs)) (cons (car xs) (recur (cdr xs))))
          (else (recur (cdr xs))))))

(define (keep! keep? xs)
  (let ((anchor (cons #f xs)))
    (let loop ((kept anchor) (rest xs))
      (cond ((not (pair? rest)) (cdr anchor))
            ((keep? (car rest)) (loop rest (cdr rest)))
            (else (set-cdr! kept (cdr rest))
                  (loop kept (cdr rest)))))))

(define-checked (filter (keep? a-procedure) (xs a-list)) (keep keep? xs))
(define-checked (filter! (keep? a-procedure) (xs a-list)) (keep! keep? xs))

(define-checked (remove (remove? a-procedure) (xs a-list))
  (keep (lambda (x) (not (remove? x))) xs))

(define-checked (remove! (remove? a-procedure) (xs a-list))
  (keep! (lambda (x) (not (remove? x))) xs))

(define (separate in? xs)
  (let loop ((xs xs) (in '()) (out '()))
    (cond ((not (pair? xs)) (values (reverse in) (reverse out)))
          ((in? (car xs)) (loop (cdr xs) (cons (car xs) in) out))
          (else (loop (cdr xs) in (cons (car xs) out))))))

(define-checked (partition (in? a-procedure) (xs a-list)) (separate in? xs))
(define-checked (partition! (in? a-procedure) (xs a-list)) (separate in? xs))

;;; Deleting

(define-checked (delete x (xs a-list) &optional (same? a-procedure equal?))
  (keep (lambda (y) (not (same? x y))) xs))

(define-checked (delete! x (xs a-list) &optional (same? a-procedure equal?))
  (keep! (lambda (y) (not (same? x y))) xs))

;; Whether some element of the proper list XS satisfies FOUND?.
(define (some? found? xs)
  (let loop ((xs xs))
    (and (pair? xs)
         (or (found? (car xs)) (loop (cdr xs))))))

;; A long list goes through a hash table, where there is one for SAME?, and so takes linear time.
(define (distinct xs same?)
  (let ((seen (and (> (length xs) 24) (table-of-any-keys same?))))
    (if seen
        (keep (lambda (x)
                (and (not (%hash-table-find seen x))
                     (%hash-table-set! seen x #t)))
              xs)
        (reverse (fold-list (lambda (x kept)
                              (if (some? (lambda (earlier) (same? earlier x)) kept)
                                  kept
                                  (cons x kept)))
                            '()
                            xs)))))

(define-checked (delete-duplicates (xs a-list) &optional (same? a-procedure equal?))
  (distinct xs same?))

(define-checked (delete-duplicates! (xs a-list) &optional (same? a-procedure equal?))
  (distinct xs same?))

;;; Association lists

(define (alist-cons key value alist) (cons (cons key value) alist))

(define-checked (alist-copy (alist a-list))
  (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry))
       alist))

(define-checked (alist-delete key (alist (a-list-of a-pair)) &optional (same? a-procedure equal?))
  (keep (lambda (entry) (not (same? key (car entry)))) alist))

(define-checked (alist-delete! key (alist (a-list-of a-pair)) &optional (same? a-procedure equal?))
  (keep! (lambda (entry) (not (same? key (car entry)))) alist))
