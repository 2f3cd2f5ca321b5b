;;; Folding, unfolding, mapping and replicating.

(define (fold-range f result s start end)
  (do ((i start (+ i 1))
       (result result (f (string-ref s i) result)))
      ((>= i end) result)))

(define-checked (string-fold (f a-procedure) initial (s a-string)
                             &range (start end (string-length s)))
  (fold-range f initial s start end))

(define-checked (string-fold-right (f a-procedure) initial (s a-string)
                                   &range (start end (string-length s)))
  (do ((i end (- i 1))
       (result initial (f (string-ref s (- i 1)) result)))
      ((<= i start) result)))

(define-checked (string-for-each-index (f a-procedure) (s a-string)
                                       &range (start end (string-length s)))
  (do ((i start (+ i 1))) ((>= i end))
    (f i)))

(define (returned-char who c)
  (if (char? c) c (%type-error who "the procedure to return a character" c)))

(define-checked (string-map! (f a-procedure) (s a-string) &range (start end (string-length s)))
  (do ((i start (+ i 1))) ((>= i end))
    (string-set! s i (returned-char 'string-map! (f (string-ref s i))))))

(define-checked (string-tabulate (f a-procedure) (size a-count))
  (do ((s (make-string size))
       (i 0 (+ i 1)))
      ((>= i size) s)
    (string-set! s i (returned-char 'string-tabulate (f i)))))

;; Returns the characters, latest first, and the final string.
(define (unfold-characters who stop? char-of next seed make-final)
  (let loop ((seed seed) (chars '()))
    (if (stop? seed)
        (let ((final (make-final seed)))
          (a-string who final)
          (values chars final))
        (let ((c (returned-char who (char-of seed))))
          (loop (next seed) (cons c chars))))))

(define (no-final seed) "")

(define-syntax define-unfold
  (syntax-rules ()
    ((_ (name base chars final) result)
     (define-checked (name (stop? a-procedure) (char-of a-procedure) (next a-procedure) seed
                           &optional (base a-string "") (make-final a-procedure no-final))
       (let-values (((chars final) (unfold-characters 'name stop? char-of next seed make-final)))
         result)))))

(define-unfold (string-unfold base chars final)
  (string-append base (reverse-list->string chars) final))

(define-unfold (string-unfold-right base chars final)
  (string-append final (list->string chars) base))

(define-argument-type an-integer exact-integer? "an exact integer")

(define (replicate who s from to start end)
  (cond ((< to from) (%violation who "the range ends before it starts" from to))
        ((= to from) (string))
        ((= start end) (%violation who "cannot repeat an empty string"))
        (else (%cycle-string (substring s start end) (modulo from (- end start)) (- to from)))))

(define-syntax define-replicator
  (syntax-rules ()
    ((_ (name parameter ...) text result)
     (define-checked (name parameter ... (s a-string) (from an-integer)
                           &optional (to an-integer (+ from (string-length s)))
                           (start (an-index-between 0 (string-length s)) 0)
                           (end (an-index-between start (string-length s)) (string-length s)))
       (let ((text (replicate 'name s from to start end)))
         result)))))

(define-replicator (xsubstring) text
  text)

(define-replicator (string-xcopy! (target a-string) at) text
  (begin (an-index-between 'string-xcopy! at 0 (- (string-length target) (string-length text)))
         (string-copy! target at text)))
