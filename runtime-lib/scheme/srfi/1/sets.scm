;;; Lists as sets. SAME? is always given an element of an earlier list before one of a later list.

(define (in? same? x ys) (some? (lambda (y) (same? x y)) ys))
(define (has? same? xs y) (some? (lambda (x) (same? x y)) xs))

(define (subset? same? xs ys)
  (or (eq? xs ys)
      (not (some? (lambda (x) (not (in? same? x ys))) xs))))

(define (superset? same? xs ys)
  (subset? (lambda (y x) (same? x y)) ys xs))

(define (adjoin same? xs elements)
  (fold-list (lambda (y result) (if (has? same? result y) result (cons y result)))
             xs
             elements))

(define-checked (lset<= (same? a-procedure) . sets)
  (a-list-of 'lset<= sets a-list)
  (neighbours-all? (lambda (xs ys) (subset? same? xs ys)) sets))

(define-checked (lset= (same? a-procedure) . sets)
  (a-list-of 'lset= sets a-list)
  (neighbours-all? (lambda (xs ys) (and (subset? same? xs ys) (superset? same? xs ys))) sets))

(define-checked lset-adjoin
  (((same? a-procedure) (xs a-list) y) (if (has? same? xs y) xs (cons y xs)))
  (((same? a-procedure) (xs a-list) . elements) (adjoin same? xs elements)))

;; A linear-update variant is allowed to leave its arguments alone, and these do.
(define-syntax define-set-operation
  (syntax-rules ()
    ((_ (name name!) (same? set ... . sets) body)
     (begin (define-set-operation name (same? set ... . sets) body)
            (define-set-operation name! (same? set ... . sets) body)))
    ((_ name (same? set ... . sets) body)
     (define-checked (name (same? a-procedure) (set a-list) ... . sets)
       (a-list-of 'name sets a-list)
       body))))

(define-set-operation (lset-union lset-union!) (same? . sets)
  (fold-list (lambda (ys xs)
               (if (or (null? xs) (eq? xs ys))
                   ys
                   (adjoin same? xs ys)))
             '()
             sets))

(define-set-operation (lset-intersection lset-intersection!) (same? xs . sets)
  (fold-list (lambda (ys xs) (keep (lambda (x) (in? same? x ys)) xs))
             xs
             sets))

(define (in-none? same? x sets)
  (not (some? (lambda (ys) (in? same? x ys)) sets)))

(define-set-operation (lset-difference lset-difference!) (same? xs . sets)
  (keep (lambda (x) (in-none? same? x sets)) xs))

(define-set-operation (lset-diff+intersection lset-diff+intersection!) (same? xs . sets)
  (separate (lambda (x) (in-none? same? x sets)) xs))

(define-set-operation (lset-xor lset-xor!) (same? . sets)
  (reduce (lambda (ys xs)
            (append-reverse (keep (lambda (x) (not (in? same? x ys))) xs)
                            (keep (lambda (y) (not (has? same? xs y))) ys)))
          '()
          sets))
