;;; SRFI 14: character sets, over all of Unicode.
;;;
;;; A set never changes, so each linear-update procedure returns a new one. Members are visited in
;;; increasing order, and a cursor is a member's code, or #f at the end.
(define-library (srfi 14)
  (import (scheme base)
          (only (scm2cpp primitives)
                %code-set-of %code-set-of-range %code-set-of-class %code-set-union
                %code-set-intersection %code-set-xor %code-set-next %code-set-size %equal-hash)
          (scm2cpp internal char-set-type)
          (scm2cpp internal checked))
  (export char-set? char-set= char-set<= char-set-hash
          char-set-cursor char-set-ref char-set-cursor-next end-of-char-set?
          char-set-fold char-set-unfold char-set-for-each char-set-map
          char-set-copy char-set list->char-set string->char-set char-set-filter
          ucs-range->char-set ->char-set
          char-set-size char-set-count char-set->list char-set->string char-set-contains?
          char-set-every char-set-any
          char-set-adjoin char-set-delete char-set-complement char-set-union char-set-intersection
          char-set-difference char-set-xor char-set-diff+intersection
          (rename char-set-unfold char-set-unfold!)
          (rename list->char-set list->char-set!)
          (rename string->char-set string->char-set!)
          (rename char-set-filter char-set-filter!)
          (rename ucs-range->char-set ucs-range->char-set!)
          (rename char-set-adjoin char-set-adjoin!)
          (rename char-set-delete char-set-delete!)
          (rename char-set-complement char-set-complement!)
          (rename char-set-union char-set-union!)
          (rename char-set-intersection char-set-intersection!)
          (rename char-set-difference char-set-difference!)
          (rename char-set-xor char-set-xor!)
          (rename char-set-diff+intersection char-set-diff+intersection!)
          char-set:lower-case char-set:upper-case char-set:title-case char-set:letter
          char-set:digit char-set:letter+digit char-set:graphic char-set:printing
          char-set:whitespace char-set:iso-control char-set:punctuation char-set:symbol
          char-set:hex-digit char-set:blank char-set:ascii char-set:empty char-set:full)
  (begin

    (define code-limit #x110000)

    ;;; Algebra

    (define (combine operation first others)
      (if (null? others)
          first
          (combine operation (operation first (car others)) (cdr others))))

    (define (union a b)
      (if (< (char-set-bulk a) (char-set-bulk b))
          (char-set-with b (char-set-codes a))
          (char-set-with a (char-set-codes b))))

    (define (difference a b)
      (char-set-without a (char-set-codes b)))

    (define (intersection a b)
      (make-char-set (%code-set-intersection (char-set-codes a) (char-set-codes b))))

    (define (xor a b)
      (make-char-set (%code-set-xor (char-set-codes a) (char-set-codes b))))

    (define-syntax define-operation
      (syntax-rules ()
        ((_ (name parameter ... . sets) operation first)
         (define-checked (name parameter ... . sets)
           (a-list-of 'name sets a-char-set)
           (combine operation first sets)))))

    (define-operation (char-set-union . sets) union char-set:empty)
    (define-operation (char-set-xor . sets) xor char-set:empty)
    (define-operation (char-set-intersection . sets) intersection char-set:full)
    (define-operation (char-set-difference (set a-char-set) . sets) difference set)

    (define-checked (char-set-complement (set a-char-set))
      (char-set-difference char-set:full set))

    (define-checked (char-set-diff+intersection (set a-char-set) . sets)
      (a-list-of 'char-set-diff+intersection sets a-char-set)
      (let ((others (apply char-set-union sets)))
        (values (char-set-difference set others) (char-set-intersection set others))))

    (define (codes-of who chars)
      (a-list-of who chars a-char)
      (%code-set-of chars))

    (define (adding codes base)
      (char-set-with base codes))

    (define-checked (char-set-adjoin (set a-char-set) . chars)
      (adding (codes-of 'char-set-adjoin chars) set))

    (define-checked (char-set-delete (set a-char-set) . chars)
      (char-set-without set (codes-of 'char-set-delete chars)))

    ;;; Comparison

    (define (chained? who related? sets)
      (a-list-of who sets a-char-set)
      (or (null? sets)
          (let loop ((previous (car sets)) (sets (cdr sets)))
            (or (null? sets)
                (and (related? (char-set-codes previous) (char-set-codes (car sets)))
                     (loop (car sets) (cdr sets)))))))

    (define (char-set= . sets)
      (chained? 'char-set= equal? sets))

    (define (char-set<= . sets)
      (chained? 'char-set<= (lambda (a b) (equal? (%code-set-union a b) b)) sets))

    (define-checked (char-set-hash (set a-char-set) &optional (bound a-count 0))
      (let ((code (%equal-hash (char-set-codes set))))
        (if (eqv? bound 0) code (modulo code bound))))

    ;;; Iteration

    (define (next-code set code)
      (%code-set-next (char-set-codes set) code))

    (define (check-cursor who set cursor)
      (unless (and (exact-integer? cursor)
                   (< -1 cursor code-limit)
                   (eqv? cursor (next-code set cursor)))
        (%type-error who "a cursor on a member of the set" cursor)))

    (define-checked (char-set-cursor (set a-char-set))
      (next-code set 0))

    (define-checked (char-set-ref (set a-char-set) cursor)
      (check-cursor 'char-set-ref set cursor)
      (integer->char cursor))

    (define-checked (char-set-cursor-next (set a-char-set) cursor)
      (check-cursor 'char-set-cursor-next set cursor)
      (next-code set (+ cursor 1)))

    (define (end-of-char-set? cursor)
      (not cursor))

    (define-checked (char-set-fold (f a-procedure) initial (set a-char-set))
      (do ((code (next-code set 0) (next-code set (+ code 1)))
           (result initial (f (integer->char code) result)))
          ((not code) result)))

    (define-checked (char-set-for-each (f a-procedure) (set a-char-set))
      (do ((code (next-code set 0) (next-code set (+ code 1))))
          ((not code))
        (f (integer->char code))))

    (define-checked (char-set-count (counts? a-procedure) (set a-char-set))
      (char-set-fold (lambda (c total) (if (counts? c) (+ total 1) total)) 0 set))

    (define-checked (char-set-any (holds? a-procedure) (set a-char-set))
      (let loop ((code (next-code set 0)))
        (and code
             (or (holds? (integer->char code))
                 (loop (next-code set (+ code 1)))))))

    (define-checked (char-set-every (holds? a-procedure) (set a-char-set))
      (do ((code (next-code set 0) (next-code set (+ code 1)))
           (result #t (holds? (integer->char code))))
          ((not (and code result)) result)))

    ;;; Making sets

    (define (char-set . chars)
      (make-char-set (codes-of 'char-set chars)))

    (define-checked (char-set-copy (set a-char-set))
      (make-char-set (char-set-codes set)))

    (define-checked (list->char-set chars &optional (base a-char-set char-set:empty))
      (adding (codes-of 'list->char-set chars) base))

    (define-checked (string->char-set (s a-string) &optional (base a-char-set char-set:empty))
      (adding (%code-set-of (string->list s)) base))

    (define (->char-set x)
      (cond ((char-set? x) x)
            ((string? x) (string->char-set x))
            ((char? x) (char-set x))
            (else (%type-error '->char-set "a string, a character or a character set" x))))

    ;; Every assigned code has a character, so there is never an error to ask for.
    (define-checked (ucs-range->char-set (start a-count) (end a-count)
                                         &optional (error? anything #f)
                                         (base a-char-set char-set:empty))
      (an-index-between 'ucs-range->char-set start 0 end)
      (adding (%code-set-of-range (min start code-limit) (min end code-limit)) base))

    (define-checked (char-set-filter (keep? a-procedure) (set a-char-set)
                                     &optional (base a-char-set char-set:empty))
      (list->char-set (char-set-fold (lambda (c kept) (if (keep? c) (cons c kept) kept)) '() set)
                      base))

    (define-checked (char-set-map (f a-procedure) (set a-char-set))
      (make-char-set
       (codes-of 'char-set-map (char-set-fold (lambda (c chars) (cons (f c) chars)) '() set))))

    (define-checked (char-set-unfold (stop? a-procedure) (char-of a-procedure) (next a-procedure)
                                     seed &optional (base a-char-set char-set:empty))
      (let loop ((seed seed) (chars '()))
        (if (stop? seed)
            (adding (codes-of 'char-set-unfold chars) base)
            (let ((c (char-of seed)))
              (loop (next seed) (cons c chars))))))

    ;;; Queries

    (define-checked (char-set-size (set a-char-set))
      (%code-set-size (char-set-codes set)))

    (define-checked (char-set-contains? (set a-char-set) (c a-char))
      (char-set-has? set c))

    (define-checked (char-set->list (set a-char-set))
      (reverse (char-set-fold cons '() set)))

    (define-checked (char-set->string (set a-char-set))
      (list->string (char-set->list set)))

    ;;; The standard sets, of which a program builds only those that it names.

    (define (unicode-class name) (make-char-set (%code-set-of-class name)))
    (define (code-range start end) (make-char-set (%code-set-of-range start end)))

    (define char-set:empty (code-range 0 0))
    (define char-set:full (code-range 0 code-limit))
    (define char-set:ascii (code-range 0 #x80))
    (define char-set:iso-control (char-set-union (code-range 0 #x20) (code-range #x7F #xA0)))
    (define char-set:hex-digit (string->char-set "0123456789ABCDEFabcdef"))
    (define char-set:lower-case (unicode-class 'lower-case))
    (define char-set:upper-case (unicode-class 'upper-case))
    (define char-set:title-case (unicode-class 'title-case))
    (define char-set:letter (unicode-class 'letter))
    (define char-set:digit (unicode-class 'digit))
    (define char-set:graphic (unicode-class 'graphic))
    (define char-set:whitespace (unicode-class 'whitespace))
    (define char-set:punctuation (unicode-class 'punctuation))
    (define char-set:symbol (unicode-class 'symbol))
    (define char-set:blank (char-set-adjoin (unicode-class 'space-separator) #\tab))
    (define char-set:letter+digit (char-set-union char-set:letter char-set:digit))
    (define char-set:printing (char-set-union char-set:graphic char-set:whitespace))))
