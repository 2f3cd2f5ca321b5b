;;; The procedures that look for the characters which match a criterion: a character, a character
;;; set or a predicate.

(define (criterion? x)
  (or (procedure? x) (char? x) (char-set? x)))

(define-argument-type a-criterion criterion? "a character, a character set or a predicate")

(define (matches criterion c)
  (cond ((char? criterion) (eq? criterion c))
        ((procedure? criterion) (criterion c))
        (else (%code-set-contains? (char-set-codes criterion) c))))

;; The four scans return where they stopped. That is END or START if they went all the way.
(define-syntax define-scans
  (syntax-rules ()
    ((_ forward backward passes?)
     (begin
       (define (forward s criterion start end)
         (let loop ((i start))
           (if (and (< i end) (passes? (matches criterion (string-ref s i))))
               (loop (+ i 1))
               i)))
       (define (backward s criterion start end)
         (let loop ((i end))
           (if (and (> i start) (passes? (matches criterion (string-ref s (- i 1)))))
               (loop (- i 1))
               i)))))))

(define-scans past-matches back-past-matches begin)
(define-scans up-to-match back-to-match not)

(define-syntax define-searches
  (syntax-rules ()
    ((_ leftmost forward rightmost backward)
     (begin
       (define-checked (leftmost (s a-string) (criterion a-criterion)
                                 &range (start end (string-length s)))
         (let ((i (forward s criterion start end)))
           (and (< i end) i)))
       (define-checked (rightmost (s a-string) (criterion a-criterion)
                                  &range (start end (string-length s)))
         (let ((i (backward s criterion start end)))
           (and (> i start) (- i 1))))))))

(define-searches string-index up-to-match string-index-right back-to-match)
(define-searches string-skip past-matches string-skip-right back-past-matches)

;; These two make their last test in tail position.
(define-checked (string-any (criterion a-criterion) (s a-string)
                            &range (start end (string-length s)))
  (and (< start end)
       (let loop ((i start))
         (if (= (+ i 1) end)
             (matches criterion (string-ref s i))
             (or (matches criterion (string-ref s i)) (loop (+ i 1)))))))

(define-checked (string-every (criterion a-criterion) (s a-string)
                              &range (start end (string-length s)))
  (or (= start end)
      (let loop ((i start))
        (if (= (+ i 1) end)
            (matches criterion (string-ref s i))
            (and (matches criterion (string-ref s i)) (loop (+ i 1)))))))

(define-checked (string-count (s a-string) (criterion a-criterion)
                              &range (start end (string-length s)))
  (fold-range (lambda (c total) (if (matches criterion c) (+ total 1) total)) 0 s start end))

(define-syntax define-trimmer
  (syntax-rules ()
    ((_ (name s criterion start end) body)
     (define-checked (name (s a-string)
                           &optional (criterion a-criterion char-whitespace?)
                           (start (an-index-between 0 (string-length s)) 0)
                           (end (an-index-between start (string-length s)) (string-length s)))
       body))))

(define-trimmer (string-trim s criterion start end)
  (substring s (past-matches s criterion start end) end))

(define-trimmer (string-trim-right s criterion start end)
  (substring s start (back-past-matches s criterion start end)))

(define-trimmer (string-trim-both s criterion start end)
  (let ((first (past-matches s criterion start end)))
    (substring s first (back-past-matches s criterion first end))))

(define (tokens s criterion start end)
  (let loop ((end end) (found '()))
    (let* ((last (back-to-match s criterion start end))
           (first (back-past-matches s criterion start last)))
      (if (= last start)
          found
          (loop first (cons (substring s first last) found))))))

(define-checked string-tokenize
  (((s a-string))
   (tokens s char-set:graphic 0 (string-length s)))
  (((s a-string) (criterion a-criterion) &range (start end (string-length s)))
   (tokens s criterion start end)))

(define (select-characters keep? s start end)
  (reverse-list->string
   (fold-range (lambda (c kept) (if (keep? c) (cons c kept) kept)) '() s start end)))

(define-checked (string-filter (criterion a-criterion) (s a-string)
                               &range (start end (string-length s)))
  (select-characters (lambda (c) (matches criterion c)) s start end))

(define-checked (string-delete (criterion a-criterion) (s a-string)
                               &range (start end (string-length s)))
  (select-characters (lambda (c) (not (matches criterion c))) s start end))

(define-syntax define-three-way-comparison
  (syntax-rules ()
    ((_ name prefix-length before?)
     (define-checked (name (s a-string) (t a-string)
                           (if-less a-procedure) (if-equal a-procedure) (if-greater a-procedure)
                           . ranges)
       (let*-values (((t-range s-start s-end) (string-parse-start+end 'name s ranges))
                     ((t-start t-end) (string-parse-final-start+end 'name t t-range)))
         (let* ((same (prefix-length s t s-start s-end t-start t-end))
                (i (+ s-start same))
                (j (+ t-start same)))
           (cond ((= i s-end) (if (= j t-end) (if-equal i) (if-less i)))
                 ((and (< j t-end) (before? (string-ref s i) (string-ref t j))) (if-less i))
                 (else (if-greater i)))))))))

(define-three-way-comparison string-compare string-prefix-length char<?)
(define-three-way-comparison string-compare-ci string-prefix-length-ci char-ci<?)
