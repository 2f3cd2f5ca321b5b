;;; Generators that draw on others. None draws anything until it is itself called.

;; Binds each X to the next element of its source and evaluates BODY, or ends at the first source
;; that is exhausted.
(define-syntax with-next
  (syntax-rules ()
    ((_ () . body) (let () . body))
    ((_ ((x source) . more) . body)
     (let ((x (source)))
       (if (eof-object? x) x (with-next more . body))))))

;; Generates lists of one element from each of SOURCES.
(define (rows who sources)
  (a-list-of who sources a-generator)
  (lambda ()
    (let gather ((sources sources) (row '()))
      (if (null? sources)
          (reverse row)
          (with-next ((x (car sources)))
            (gather (cdr sources) (cons x row)))))))

(define (gcons* first . more)
  (let ((items (cons first more)))
    (let ((source (list-ref items (length more))))
      (a-generator 'gcons* source)
      (lambda ()
        (if (null? (cdr items))
            (source)
            (let ((x (car items)))
              (set! items (cdr items))
              x))))))

(define (gappend . sources)
  (a-list-of 'gappend sources a-generator)
  (lambda ()
    (let next ()
      (if (null? sources)
          (eof-object)
          (let ((x ((car sources))))
            (cond ((eof-object? x) (set! sources (cdr sources)) (next))
                  (else x)))))))

(define-checked (gflatten (source a-generator))
  (let ((pending '()))
    (lambda ()
      (let next ((xs pending))
        (cond ((pair? xs) (set! pending (cdr xs)) (car xs))
              ((null? xs) (with-next ((xs source)) (next xs)))
              (else (%type-error 'gflatten "a list from the generator" xs)))))))

(define (positive-count? x) (and (exact-integer? x) (> x 0)))
(define-argument-type a-positive-count positive-count? "a positive exact integer")

(define-checked ggroup
  (((source a-generator) (size a-positive-count))
   (lambda ()
     (let ((group (generator->list source size)))
       (if (null? group) (eof-object) group))))
  ((source size padding)
   (gmap (lambda (group) (append group (make-list (- size (length group)) padding)))
         (ggroup source size))))

;; X and Y are the elements drawn but not yet given, or NOTHING.
(define (merge-two less? left right)
  (let* ((nothing (list 'nothing)) (x nothing) (y nothing))
    (lambda ()
      (when (eq? x nothing) (set! x (left)))
      (when (eq? y nothing) (set! y (right)))
      (if (or (eof-object? x) (and (not (eof-object? y)) (less? y x)))
          (let ((result y)) (set! y nothing) result)
          (let ((result x)) (set! x nothing) result)))))

;; A balanced tree of merges costs each element a logarithmic number of comparisons.
(define-checked (gmerge (less? a-procedure) first . more)
  (let ((sources (cons first more)))
    (a-list-of 'gmerge sources a-generator)
    (let merge ((sources sources) (count (length sources)))
      (if (= count 1)
          (car sources)
          (let ((half (quotient count 2)))
            (merge-two less?
                       (merge sources half)
                       (merge (list-tail sources half) (- count half))))))))

(define-checked gmap
  (((transform a-procedure) (source a-generator))
   (lambda () (with-next ((x source)) (transform x))))
  (((transform a-procedure) (left a-generator) (right a-generator))
   (lambda () (with-next ((x left) (y right)) (transform x y))))
  (((transform a-procedure) first . more)
   (let ((source (rows 'gmap (cons first more))))
     (lambda () (with-next ((row source)) (apply transform row))))))

(define (map-with-state combine seed source)
  (lambda ()
    (with-next ((x source))
      (let-values (((result next-seed) (combine x seed)))
        (set! seed next-seed)
        result))))

;; Turns a procedure of several elements and a state into one of a row and a state.
(define (on-row procedure)
  (lambda (row state) (apply procedure (append row (list state)))))

(define-checked gcombine
  (((combine a-procedure) seed (source a-generator))
   (map-with-state combine seed source))
  (((combine a-procedure) seed first . more)
   (map-with-state (on-row combine) seed (rows 'gcombine (cons first more)))))

(define-checked (gfilter (keep? a-procedure) (source a-generator))
  (lambda ()
    (let next ()
      (with-next ((x source))
        (if (keep? x) x (next))))))

(define-checked (gremove (remove? a-procedure) (source a-generator))
  (gfilter (lambda (x) (not (remove? x))) source))

(define-checked (gstate-filter (decide a-procedure) seed (source a-generator))
  (gfilter (lambda (x)
             (let-values (((keep? next-seed) (decide x seed)))
               (set! seed next-seed)
               keep?))
           source))

(define-checked (gtake (source a-generator) (count a-count)
                       &optional (padding anything (eof-object)))
  (index-generator (lambda (i)
                     (let ((x (source)))
                       (if (eof-object? x) padding x)))
                   0 count 1))

(define-checked (gdrop (source a-generator) (count a-count))
  (gfilter (lambda (x)
             (or (= count 0)
                 (begin (set! count (- count 1)) #f)))
           source))

(define-checked (gtake-while (take? a-procedure) (source a-generator))
  (let ((finished? #f))
    (lambda ()
      (if finished?
          (eof-object)
          (with-next ((x source))
            (if (take? x)
                x
                (begin (set! finished? #t) (eof-object))))))))

(define-checked (gdrop-while (drop? a-procedure) (source a-generator))
  (let ((started? #f))
    (gfilter (lambda (x)
               (unless started? (set! started? (not (drop? x))))
               started?)
             source)))

(define-checked (gdelete item (source a-generator) &optional (same? a-procedure equal?))
  (gfilter (lambda (x) (not (same? item x))) source))

(define-checked (gdelete-neighbor-dups (source a-generator) &optional (same? a-procedure equal?))
  (let ((kept (eof-object)))
    (gfilter (lambda (x)
               (and (or (eof-object? kept) (not (same? kept x)))
                    (begin (set! kept x) #t)))
             source)))

(define-checked (gindex (source a-generator) (indices a-generator))
  (let ((position 0))
    (lambda ()
      (with-next ((index indices))
        (unless (and (exact-integer? index) (>= index position))
          (%type-error 'gindex "increasing indices" index))
        (let skip ()
          (with-next ((x source))
            (set! position (+ position 1))
            (if (> position index) x (skip))))))))

(define-checked (gselect (source a-generator) (truths a-generator))
  (lambda ()
    (let next ()
      (with-next ((x source) (keep? truths))
        (if keep? x (next))))))
