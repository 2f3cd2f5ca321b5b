;;; What a stream is, and the syntax that makes and takes apart streams.
;;;
;;; A stream is one record, whose state says what its fields hold:
;;;
;;;   delayed    HEAD is a thunk that returns the stream that this one stands for
;;;   forwarded  HEAD is the stream that this one stands for
;;;   empty      nothing
;;;   lazy-pair  HEAD is a thunk that returns the first element, and TAIL is the rest
;;;   pair       HEAD is the first element, and TAIL is the rest
;;;
;;; The last three are settled. Settling is a loop, and a thunk is dropped once it has run, so a
;;; chain of delays of any length takes constant space. To keep it so, a procedure that skips
;;; elements lazily takes one delay for each: a loop inside a thunk would hold on to where it began.

(define-record-type <stream>
  (make-stream %state head tail)
  stream?
  (%state state set-state!)
  (head head set-head!)
  (tail tail))

(define-argument-type a-stream stream? "a stream")

(define stream-null (make-stream 'empty #f #f))

(define (become! s new-state new-head)
  (set-state! s new-state)
  (set-head! s new-head))

(define (unforwarded s)
  (if (eq? (state s) 'forwarded)
      (unforwarded (head s))
      s))

;; The settled stream that S stands for.
(define (settle s)
  (case (state s)
    ((delayed)
     (let ((result ((head s))))
       ;; The thunk may have settled S itself, and then that first answer stands.
       (when (eq? (state s) 'delayed)
         (adopt! s result))
       (settle s)))
    ((forwarded) (settle (head s)))
    (else s)))

;; S takes over the work of a result that is still delayed, so that no chain of forwards builds up.
(define (adopt! s result)
  (unless (stream? result)
    (%violation #f "the rest of a stream, or a stream-lambda's result, is not a stream" result))
  (let ((result (unforwarded result)))
    (cond ((eq? result s) (%violation #f "a stream is defined as itself"))
          ((eq? (state result) 'delayed)
           (set-head! s (head result))
           (become! result 'forwarded s))
          (else (become! s 'forwarded result)))))

(define (empty? settled) (eq? (state settled) 'empty))

;; The first element of a settled stream that is not empty.
(define (element pair)
  (when (eq? (state pair) 'lazy-pair)
    (let ((x ((head pair))))
      (when (eq? (state pair) 'lazy-pair)
        (become! pair 'pair x))))
  (head pair))

(define-syntax lazily
  (syntax-rules ()
    ((_ . body) (make-stream 'delayed (lambda () . body) #f))))

;; Pairs whose REST is already a stream, and so needs no delay of its own.
(define (pair-of x rest) (make-stream 'pair x rest))

(define-syntax lazy-pair-of
  (syntax-rules ()
    ((_ x rest) (make-stream 'lazy-pair (lambda () x) rest))))

;; A pair with the same first element as PAIR, which is not evaluated for that.
(define (pair-like pair rest)
  (if (eq? (state pair) 'pair)
      (pair-of (head pair) rest)
      (lazy-pair-of (element pair) rest)))

(define (stream-null? x) (and (stream? x) (empty? (settle x))))
(define (stream-pair? x) (and (stream? x) (not (empty? (settle x)))))

(define (settled-pair who s)
  (a-stream who s)
  (let ((pair (settle s)))
    (when (empty? pair) (%violation who "the stream is empty"))
    pair))

(define (stream-car s) (element (settled-pair 'stream-car s)))
(define (stream-cdr s) (tail (settled-pair 'stream-cdr s)))

;;; Syntax

(define-syntax stream-cons
  (syntax-rules ()
    ((_ x rest) (lazy-pair-of x (lazily rest)))))

(define-syntax stream
  (syntax-rules ()
    ((_) stream-null)
    ((_ x . more) (lazy-pair-of x (stream . more)))))

(define-syntax stream-lambda
  (syntax-rules ()
    ((_ formals first . rest) (lambda formals (lazily first . rest)))))

(define-syntax define-stream
  (syntax-rules ()
    ((_ (name . formals) first . rest) (define name (stream-lambda formals first . rest)))))

(define-syntax stream-let
  (syntax-rules ()
    ((_ name bindings first . rest) (let name bindings (lazily first . rest)))))

;; (if-pair (PAIR STREAM) CONSEQUENT ALTERNATIVE) binds PAIR to the settled stream.
(define-syntax if-pair
  (syntax-rules ()
    ((_ (pair s) consequent alternative)
     (let ((pair (settle s)))
       (if (empty? pair) alternative consequent)))))

(define-syntax stream-match
  (syntax-rules ()
    ((_ expression clause ...)
     (let ((s expression))
       (a-stream 'stream-match s)
       (try-clauses s clause ...)))))

(define-syntax try-clauses
  (syntax-rules ()
    ((_ s) (%violation 'stream-match "no pattern matches" s))
    ((_ s (pattern result) . clauses) (try-clauses s (pattern #t result) . clauses))
    ((_ s (pattern fender result) . clauses)
     (let ((%%next (lambda () (try-clauses s . clauses))))
       (try-pattern s pattern () (if fender result (%%next)) (%%next))))))

;; No element is evaluated until the stream is known to have the right shape.
(define-syntax try-pattern
  (syntax-rules (_)
    ((try-pattern s () bindings success failure)
     (if (stream-null? s) (let bindings success) failure))
    ((try-pattern s (_ . patterns) bindings success failure)
     (if-pair (pair s) (try-pattern (tail pair) patterns bindings success failure) failure))
    ((try-pattern s (name . patterns) (binding ...) success failure)
     (if-pair (pair s)
              (try-pattern (tail pair) patterns (binding ... (name (element pair))) success failure)
              failure))
    ((try-pattern s _ bindings success failure)
     (let bindings success))
    ((try-pattern s name (binding ...) success failure)
     (let (binding ... (name s)) success))))

(define-syntax stream-of
  (syntax-rules ()
    ((_ x clause ...) (lazily (comprehend x stream-null clause ...)))))

;; The elements that the clauses give, followed by REST.
(define-syntax comprehend
  (syntax-rules (in is)
    ((_ x rest) (stream-cons x rest))
    ((_ x rest (name in source) . clauses)
     (stream-let loop ((s source))
       (a-stream 'stream-of s)
       (if-pair (pair s)
                (let ((name (element pair)))
                  (comprehend x (loop (tail pair)) . clauses))
                rest)))
    ((_ x rest (name is value) . clauses)
     (let ((name value)) (comprehend x rest . clauses)))
    ((_ x rest test . clauses)
     (if test (comprehend x rest . clauses) rest))))
