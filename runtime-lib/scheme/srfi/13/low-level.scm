;;; What SRFI 13 offers to the writers of other string procedures.

;;; Optional ranges

(define (substring-spec-ok? s start end)
  (and (string? s)
       (exact-integer? start)
       (exact-integer? end)
       (<= 0 start end (string-length s))))

;; The client is a name, or else the procedure itself, which is then shown with the range.
(define (range-error client message . irritants)
  (if (symbol? client)
      (apply %violation client message irritants)
      (apply %violation #f message client irritants)))

(define (check-substring-spec client s start end)
  (unless (substring-spec-ok? s start end)
    (range-error client "expected a string and a range within it" s start end)))

(define (string-parse-start+end client s arguments)
  (unless (and (string? s) (list? arguments))
    (range-error client "expected a string and a list of arguments" s arguments))
  (let* ((start (if (pair? arguments) (car arguments) 0))
         (others (if (pair? arguments) (cdr arguments) '()))
         (end (if (pair? others) (car others) (string-length s))))
    (check-substring-spec client s start end)
    (values (if (pair? others) (cdr others) '()) start end)))

(define (string-parse-final-start+end client s arguments)
  (let-values (((extra start end) (string-parse-start+end client s arguments)))
    (unless (null? extra)
      (range-error client "too many arguments" extra))
    (values start end)))

(define-syntax let-string-start+end
  (syntax-rules ()
    ((_ (start end) client s arguments . body)
     (let-values (((start end) (string-parse-final-start+end client s arguments))) . body))
    ((_ (start end rest) client s arguments . body)
     (let-values (((rest start end) (string-parse-start+end client s arguments))) . body))))

;;; Knuth-Morris-Pratt searching
;;;
;;; Element i of a restart vector is the length of the longest proper prefix of the pattern's first
;;; i characters that is also their suffix. Element 0 is -1.

;; How much of the pattern is matched after C, if MATCHED characters were before it.
(define (advance-match who pattern restarts c matched same? start)
  (let retry ((matched matched))
    (cond ((= matched -1) 0)
          ((same? c (string-ref pattern (+ start matched))) (+ matched 1))
          (else (let ((shorter (vector-ref restarts matched)))
                  (an-index-between who shorter -1 (- matched 1))
                  (retry shorter))))))

(define (restart-vector pattern same? start end)
  (let ((restarts (make-vector (- end start) -1)))
    (do ((i 1 (+ i 1))) ((>= i (- end start)) restarts)
      (vector-set! restarts i
                   (advance-match 'make-kmp-restart-vector pattern restarts
                                  (string-ref pattern (+ start i -1)) (vector-ref restarts (- i 1))
                                  same? start)))))

(define-checked make-kmp-restart-vector
  (((pattern a-string))
   (restart-vector pattern char=? 0 (string-length pattern)))
  (((pattern a-string) (same? a-procedure) &range (start end (string-length pattern)))
   (restart-vector pattern same? start end)))

(define (check-match-state who pattern restarts matched start)
  (an-index-between who matched 0 (- (vector-length restarts) 1))
  (an-index-between who start 0 (- (string-length pattern) (vector-length restarts))))

(define-checked (kmp-step (pattern a-string) (restarts a-vector) (c a-char) matched
                          (same? a-procedure) start)
  (check-match-state 'kmp-step pattern restarts matched start)
  (advance-match 'kmp-step pattern restarts c matched same? start))

(define (continue-search pattern restarts s matched same? pattern-start start end)
  (check-match-state 'string-kmp-partial-search pattern restarts matched pattern-start)
  (let loop ((i start) (matched matched))
    (cond ((= matched (vector-length restarts)) (- i))
          ((= i end) matched)
          (else (loop (+ i 1)
                      (advance-match 'string-kmp-partial-search pattern restarts (string-ref s i)
                                     matched same? pattern-start))))))

(define-checked (string-kmp-partial-search
                 (pattern a-string) (restarts a-vector) (s a-string) matched
                 &optional (same? a-procedure char=?) (pattern-start anything 0)
                 (start (an-index-between 0 (string-length s)) 0)
                 (end (an-index-between start (string-length s)) (string-length s)))
  (continue-search pattern restarts s matched same? pattern-start start end))
