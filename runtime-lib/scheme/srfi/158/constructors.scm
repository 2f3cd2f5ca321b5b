;;; Generators that draw on no other generator.

(define-argument-type a-generator procedure? "a generator")

;; The list may be circular.
(define (list->generator xs)
  (define (expect-end)
    (unless (null? xs) (%type-error 'list->generator "a list" xs)))
  (unless (pair? xs) (expect-end))
  (lambda ()
    (if (pair? xs)
        (let ((x (car xs)))
          (set! xs (cdr xs))
          x)
        (begin (expect-end) (eof-object)))))

(define (generator . elements) (list->generator elements))

(define (circular-generator first . more)
  (let ((rest '()))
    (lambda ()
      (if (null? rest)
          (begin (set! rest more) first)
          (let ((x (car rest)))
            (set! rest (cdr rest))
            x)))))

;; Generates (ELEMENT I) for I from FROM, by STEP, up to but not including TO.
(define (index-generator element from to step)
  (let ((next from))
    (lambda ()
      (let ((i next))
        (cond ((= i to) (eof-object))
              (else (set! next (+ i step))
                    (element i)))))))

(define (whole? x) (and (integer? x) (>= x 0)))
(define-argument-type a-whole-number whole? "a non-negative integer")

;; START, made inexact if STEP is.
(define (first-term start step)
  (if (exact? step) start (inexact start)))

(define-checked (make-iota-generator (count a-whole-number)
                                     &optional (start a-number 0) (step a-number 1))
  (let ((start (first-term start step)))
    (index-generator (lambda (i) (+ start (* i step))) 0 count 1)))

(define-checked (make-range-generator (start a-real) &optional (end a-real #f) (step a-real 1))
  (let ((next (first-term start step)))
    (lambda ()
      (let ((x next))
        (cond ((and end (not (< x end))) (eof-object))
              (else (set! next (+ x step))
                    x))))))

(define-checked (vector->generator (v a-vector) &range (start end (vector-length v)))
  (index-generator (lambda (i) (vector-ref v i)) start end 1))

(define-checked (reverse-vector->generator (v a-vector) &range (start end (vector-length v)))
  (index-generator (lambda (i) (vector-ref v i)) (- end 1) (- start 1) -1))

(define-checked (string->generator (s a-string) &range (start end (string-length s)))
  (index-generator (lambda (i) (string-ref s i)) start end 1))

(define-checked (bytevector->generator (bytes a-bytevector)
                                       &range (start end (bytevector-length bytes)))
  (index-generator (lambda (i) (bytevector-u8-ref bytes i)) start end 1))

;; RETURN is the continuation of the latest call to the generator. RESUME goes on with PRODUCE, or
;; is #f once that has finished.
(define-checked (make-coroutine-generator (produce a-procedure))
  (define return #f)
  (define (yield x)
    (call/cc (lambda (here)
               (set! resume here)
               (return x))))
  (define resume
    (lambda (nothing)
      (produce yield)
      (set! resume #f)
      (return (eof-object))))
  (lambda ()
    (if resume
        (call/cc (lambda (here)
                   (set! return here)
                   (resume (if #f #f))))
        (eof-object))))

(define-checked (make-for-each-generator (for-each a-procedure) collection)
  (make-coroutine-generator (lambda (yield) (for-each yield collection))))

(define-checked (make-unfold-generator (stop? a-procedure) (element a-procedure)
                                       (successor a-procedure) seed)
  (let ((finished? #f))
    (lambda ()
      (if (or finished? (stop? seed))
          (begin (set! finished? #t) (eof-object))
          (let ((x (element seed)))
            (set! seed (successor seed))
            x)))))
