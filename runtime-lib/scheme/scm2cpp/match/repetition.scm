;;; Repeated patterns: PATTERN from FEWEST to MOST times, then TAIL. MOST may be #f.
;;;
;;; When the tail has a fixed length, the length of the list says how many repeats there are.
;;; Otherwise each number is tried in turn, from the most down.

;; (repeat PATTERN FEWEST MOST TAIL VALUE SETTER GOALS BOUND SUCCESS FAILURE)
(define-syntax repeat
  (syntax-rules ()
    ((_ pattern 0 #f () value . state)
     (%if-identifier pattern
                     (let ((items value)) (step (? list? pattern) items . state))
                     (measure () 0 (pattern 0 #f () value . state))))
    ((_ pattern fewest most tail . state)
     (measure tail 0 (pattern fewest most tail . state)))))

;; Counts the elements that the tail is sure to take, as far as that can be seen.
(define-syntax measure
  (syntax-rules ()
    ((_ (head . tail) size job)
     (if-operator head
                  (try-each-count size . job)
                  (if-repeats (head . tail)
                              (try-each-count size . job)
                              (measure tail (+ size 1) job))))
    ((_ end size job) (try-one-count size . job))))

(define-syntax try-one-count
  (syntax-rules ()
    ((_ reserved pattern fewest most tail value setter goals bound success failure)
     (let* ((items value)
            (count (- (spine-length items) reserved)))
       (if (and (<= fewest count) (<= count (or most count)))
           (take-items pattern count tail items goals bound success failure)
           failure)))))

(define-syntax try-each-count
  (syntax-rules ()
    ((_ reserved pattern fewest most tail value setter goals bound success failure)
     (let* ((items value)
            (available (- (spine-length items) reserved)))
       (let %%try ((count (min available (or most available))))
         (if (<= fewest count)
             (take-items pattern count tail items goals bound success (%%try (- count 1)))
             failure))))))

;; Matches the first COUNT of ITEMS with PATTERN, and the rest with TAIL.
(define-syntax take-items
  (syntax-rules ()
    ((_ pattern count tail items goals bound . context)
     (%if-identifier
      pattern
      (solve ((tail (list-tail items count) (nowhere))
              (pattern (list-head items count) (nowhere))
              . goals)
             bound . context)
      (new-variables (pattern) bound ()
                     (collect-items pattern count tail items goals bound . context))))))

(define-syntax collect-items
  (syntax-rules ()
    ((_ ((variable collected) ...) pattern count tail items goals bound success failure)
     (let %%loop ((rest items) (left count) (collected '()) ...)
       (if (= left 0)
           (solve ((variable (reverse collected) (nowhere)) ... (tail rest (nowhere)) . goals)
                  bound success failure)
           (step pattern (car rest) (set-car! rest) () bound
                 (finish (%%loop (cdr rest) (- left 1) (cons variable collected) ...))
                 failure))))))

;; How many pairs X has in its spine. A circular list gives -1, which no repetition accepts.
(define (spine-length x)
  (or (count-pairs x) -1))

(define (list-head xs count)
  (if (= count 0)
      '()
      (cons (car xs) (list-head (cdr xs) (- count 1)))))

;;; Telling the words of the pattern language from variables

(define-syntax if-repeats
  (syntax-rules ()
    ((_ (head . tail) yes no) (if-ellipsis head yes (if-repeats tail yes no)))
    ((_ end yes no) no)))

(define-syntax define-word-test
  (syntax-rules ::: ()
    ((_ name word :::)
     (define-syntax name
       (syntax-rules none (word :::)
         ((_ word yes no) yes)
         :::
         ((_ other yes no) no))))))

(define-word-test if-ellipsis ... ___ ..1 **1 =.. *.. ***)
(define-word-test if-operator quote quasiquote and or not ? = get! set! $ struct @ object)
