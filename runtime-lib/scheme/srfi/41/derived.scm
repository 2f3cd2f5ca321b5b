;;; The procedures that make, transform and consume streams.

;;; Making streams

(define-checked (list->stream (xs a-list))
  (stream-let loop ((xs xs))
    (if (pair? xs)
        (pair-of (car xs) (loop (cdr xs)))
        stream-null)))

(define-argument-type an-input-port input-port? "an input port")

(define-checked (port->stream &optional (port an-input-port (current-input-port)))
  (stream-let loop ()
    (let ((c (read-char port)))
      (if (eof-object? c) stream-null (pair-of c (loop))))))

(define (stream-constant . elements)
  (stream-let loop ((rest elements))
    (cond ((pair? rest) (pair-of (car rest) (loop (cdr rest))))
          ((pair? elements) (loop elements))
          (else stream-null))))

(define-checked (stream-iterate (successor a-procedure) start)
  (let from ((x start))
    (pair-of x (lazily (from (successor x))))))

(define-checked (stream-from (start a-number) &optional (step a-number 1))
  (stream-iterate (lambda (x) (+ x step)) start))

(define-checked (stream-range (start a-real) (past a-real)
                              &optional (step a-real (if (< start past) 1 -1)))
  (stream-let loop ((x start))
    (if (if (> step 0) (< x past) (> x past))
        (pair-of x (loop (+ x step)))
        stream-null)))

(define-checked (stream-unfold (transform a-procedure) (continue? a-procedure)
                               (successor a-procedure) seed)
  (stream-let loop ((seed seed))
    (if (continue? seed)
        (lazy-pair-of (transform seed) (lazily (loop (successor seed))))
        stream-null)))

;; One shared stream holds the results of each call to STEP, and each output reads its own column.
(define-checked (stream-unfolds (step a-procedure) seed)
  (define (column index rows)
    (stream-let loop ((rows rows))
      (let* ((row (settle rows))
             (result (list-ref (element row) index)))
        (cond ((pair? result) (pair-of (car result) (loop (tail row))))
              ((not result) (loop (tail row)))
              ((null? result) stream-null)
              (else (%type-error 'stream-unfolds "a list or #f as each result" result))))))
  (let ((rows (stream-let loop ((seed seed))
                (let-values (((next . results) (step seed)))
                  (pair-of results (loop next))))))
    (do ((index (- (length (stream-car rows)) 1) (- index 1))
         (columns '() (cons (column index rows) columns)))
        ((< index 0) (apply values columns)))))

;;; Transforming streams

(define (followed-by s rest)
  (stream-let loop ((s s))
    (if-pair (pair s) (pair-like pair (loop (tail pair))) rest)))

;; The last stream is shared, not copied.
(define (stream-append . streams)
  (a-list-of 'stream-append streams a-stream)
  (let recur ((streams streams))
    (cond ((null? streams) stream-null)
          ((null? (cdr streams)) (car streams))
          (else (followed-by (car streams) (recur (cdr streams)))))))

(define-checked (stream-concat (streams a-stream))
  (stream-let next ((streams streams))
    (if-pair (outer streams)
             (let ((s (element outer)))
               (a-stream 'stream-concat s)
               (followed-by s (next (tail outer))))
             stream-null)))

(define-checked (stream-take (count a-count) (s a-stream))
  (stream-let loop ((count count) (s s))
    (if (= count 0)
        stream-null
        (if-pair (pair s) (pair-like pair (loop (- count 1) (tail pair))) stream-null))))

(define-checked (stream-drop (count a-count) (s a-stream))
  (stream-let loop ((count count) (s s))
    (if (= count 0)
        s
        (if-pair (pair s) (loop (- count 1) (tail pair)) stream-null))))

(define-checked (stream-take-while (take? a-procedure) (s a-stream))
  (stream-let loop ((s s))
    (if-pair (pair s)
             (if (take? (element pair)) (pair-like pair (loop (tail pair))) stream-null)
             stream-null)))

(define-checked (stream-drop-while (drop? a-procedure) (s a-stream))
  (stream-let loop ((s s))
    (if-pair (pair s)
             (if (drop? (element pair)) (loop (tail pair)) pair)
             stream-null)))

(define-checked (stream-filter (keep? a-procedure) (s a-stream))
  (stream-let loop ((s s))
    (if-pair (pair s)
             (if (keep? (element pair)) (pair-like pair (loop (tail pair))) (loop (tail pair)))
             stream-null)))

;; The settled pairs of STREAMS, or #f if one of them is empty.
(define (settle-all streams)
  (if (null? streams)
      '()
      (if-pair (pair (car streams))
               (let ((more (settle-all (cdr streams))))
                 (and more (cons pair more)))
               #f)))

(define (map-rows who transform streams)
  (a-list-of who streams a-stream)
  (stream-let loop ((streams streams))
    (let ((pairs (settle-all streams)))
      (if pairs
          (lazy-pair-of (transform (map element pairs)) (loop (map tail pairs)))
          stream-null))))

(define-checked stream-map
  (((transform a-procedure) (s a-stream))
   (stream-let loop ((s s))
     (if-pair (pair s) (lazy-pair-of (transform (element pair)) (loop (tail pair))) stream-null)))
  (((transform a-procedure) (s a-stream) (t a-stream))
   (stream-let loop ((s s) (t t))
     (if-pair (left s)
              (if-pair (right t)
                       (lazy-pair-of (transform (element left) (element right))
                                     (loop (tail left) (tail right)))
                       stream-null)
              stream-null)))
  (((transform a-procedure) s . more)
   (map-rows 'stream-map (lambda (row) (apply transform row)) (cons s more))))

(define (stream-zip s . more)
  (map-rows 'stream-zip values (cons s more)))

(define-checked (stream-scan (kons a-procedure) knil (s a-stream))
  (let from ((result knil) (s s))
    (pair-of result
             (lazily (if-pair (pair s)
                              (from (kons result (element pair)) (tail pair))
                              stream-null)))))

(define-checked (stream-reverse (s a-stream))
  (lazily (fold-pairs pair-like stream-null s)))

;;; Consuming streams

(define (fold-pairs kons knil s)
  (let loop ((s s) (result knil))
    (if-pair (pair s) (loop (tail pair) (kons pair result)) result)))

(define-checked (stream-fold (kons a-procedure) knil (s a-stream))
  (fold-pairs (lambda (pair result) (kons result (element pair))) knil s))

(define-checked (stream-length (s a-stream))
  (fold-pairs (lambda (pair n) (+ n 1)) 0 s))

(define-checked stream-for-each
  (((visit a-procedure) (s a-stream))
   (fold-pairs (lambda (pair nothing) (visit (element pair)) nothing) (if #f #f) s))
  (((visit a-procedure) s . more)
   (stream-for-each (lambda (row) (apply visit row))
                    (map-rows 'stream-for-each values (cons s more)))))

(define (elements s)
  (reverse (fold-pairs (lambda (pair result) (cons (element pair) result)) '() s)))

;; The count may also follow the stream, as it does in other libraries.
(define-checked stream->list
  (((s a-stream)) (elements s))
  ((first second)
   (let ((count (if (stream? first) second first))
         (s (if (stream? first) first second)))
     (a-count 'stream->list count)
     (a-stream 'stream->list s)
     (elements (stream-take count s)))))

(define-checked (stream-ref (s a-stream) (index a-count))
  (let loop ((s s) (left index))
    (if-pair (pair s)
             (if (= left 0) (element pair) (loop (tail pair) (- left 1)))
             (%violation 'stream-ref "the stream ends before this index" index))))
