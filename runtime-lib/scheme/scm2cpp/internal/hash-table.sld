;;; The one hash table under SRFI 69 and 125.
;;;
;;; The runtime does all the work for keys compared by eq?, eqv?, equal? or string=?. For any other
;;; equivalence it stores entries by hash, and the code here calls the user's two procedures.
;;; Entries are numbered in the order they were added, and every walk follows that order.
(define-library (scm2cpp internal hash-table)
  (import (scheme base)
          (only (scheme char) char-ci=? string-ci=?)
          (only (scm2cpp primitives)
                hash-table? %make-hash-table %hash-table-kind %hash-table-extra %hash-table-copy
                %hash-table-ref %hash-table-set! %hash-table-find %hash-table-next %hash-table-last
                %hash-table-key %hash-table-value %hash-table-replace! %hash-table-remove!
                %hash-table-first %hash-table-following %hash-table-add! %procedure-accepts?)
          (scm2cpp internal checked)
          (scm2cpp internal comparator-type)
          (scm2cpp internal hashing))
  (export a-hash-table equal-table table-of-any-keys table-for empty-table-like copy-table
          table-equivalence table-hash-function
          find-entry entry-key entry-value table-ref table-set! table-delete! update-entry!
          set-alternating! fold-entries for-each-entry entries->list)
  (begin

    (define-argument-type a-hash-table hash-table? "a hash table")

    ;;; Making tables

    ;; The kinds of table that the runtime knows.
    (define by-eq 0)
    (define by-eqv 1)
    (define by-equal 2)
    (define by-string 3)
    (define by-scheme 4)

    ;; What a table remembers of how it was made, and what to do with a key that the runtime
    ;; declines: (FIND WHO TABLE KEY) or (STORE! WHO TABLE KEY VALUE). Being reached only through
    ;; the table, that code is not inlined at each use, and is left out of programs that need none.
    (define-record-type <rules>
      (rules equivalence hash-function find store!)
      rules?
      (equivalence rules-equivalence)
      (hash-function rules-hash-function)
      (find rules-find)
      (store! rules-store!))

    (define (refuse-key who table key . value)
      (%type-error who "a string as the key" key))

    (define (native-table kind same? hash-function)
      (%make-hash-table kind (rules same? hash-function refuse-key refuse-key)))

    (define (custom-table same? hash-function)
      (define key-hash (without-bound (or hash-function (usual-hash-function same?))))
      (define (code-of who key)
        (let ((code (key-hash key)))
          (unless (exact-integer? code)
            (%type-error who "an exact integer from the hash function" code))
          code))
      (define (search table code key)
        (let probe ((entry (%hash-table-first table code)))
          (and entry
               (let ((other (entry-key table entry)))
                 (if (or (eq? key other) (same? key other))
                     entry
                     (probe (%hash-table-following table entry)))))))
      (define (find who table key)
        (search table (code-of who key) key))
      (define (store! who table key value)
        (let* ((code (code-of who key))
               (entry (search table code key)))
          (cond (entry (%hash-table-replace! table entry (entry-key table entry) value) (if #f #f))
                (else (%hash-table-add! table code key value)))))
      (%make-hash-table by-scheme (rules same? hash-function find store!)))

    (define (equal-table) (native-table by-equal equal? #f))

    (define (kind-for same?)
      (cond ((eq? same? equal?) by-equal)
            ((eq? same? eqv?) by-eqv)
            ((eq? same? eq?) by-eq)
            ((eq? same? string=?) by-string)
            (else by-scheme)))

    ;; A table for SAME? in which the runtime can look up any object, or #f if there is none.
    (define (table-of-any-keys same?)
      (let ((kind (kind-for same?)))
        (and (< kind by-string)
             (native-table kind same? #f))))

    (define (usual-hash-function same?)
      (cond ((or (eq? same? eq?) (eq? same? eqv?)) hash-by-identity)
            ((eq? same? string=?) string-hash)
            ((eq? same? string-ci=?) string-ci-hash)
            ((eq? same? char-ci=?) char-ci-hash)
            (else hash)))

    ;; SRFI 69 lets a hash function insist on a bound.
    (define (without-bound hash-function)
      (if (%procedure-accepts? hash-function 1)
          hash-function
          (lambda (key) (hash-function key hash-limit))))

    (define (make-table same? hash-function)
      (let ((kind (kind-for same?)))
        (if (= kind by-scheme)
            (custom-table same? hash-function)
            (native-table kind same? hash-function))))

    ;; KEYS is a comparator or an equivalence predicate. Of the OPTIONS, only a hash function
    ;; straight after a predicate means anything.
    (define (table-for who keys options)
      (cond ((procedure? keys)
             (make-table keys (and (pair? options) (procedure? (car options)) (car options))))
            ((not (comparator? keys))
             (%type-error who "an equivalence predicate or a comparator" keys))
            ((or (hash-of keys) (not (= (kind-for (equality-of keys)) by-scheme)))
             (make-table (equality-of keys) (hash-of keys)))
            (else (%type-error who "a comparator with a hash function" keys))))

    (define (empty-table-like table)
      (%make-hash-table (%hash-table-kind table) (%hash-table-extra table)))

    (define (copy-table table)
      (%hash-table-copy table (%hash-table-extra table)))

    (define (table-equivalence table)
      (rules-equivalence (%hash-table-extra table)))

    (define (table-hash-function table)
      (or (rules-hash-function (%hash-table-extra table))
          (usual-hash-function (table-equivalence table))))

    ;;; Single keys. Each operation tries the runtime, and checks its arguments if that declines.

    (define declined (list 'declined))

    (define (rules-of who table)
      (a-hash-table who table)
      (%hash-table-extra table))

    (define (find-by-rules who table key)
      ((rules-find (rules-of who table)) who table key))

    (define (entry-key table entry) (%hash-table-key table entry))
    (define (entry-value table entry) (%hash-table-value table entry))

    ;; The number of KEY's entry, or #f.
    (define (find-entry who table key)
      (let ((entry (%hash-table-find table key)))
        (if (eq? entry #t)
            (find-by-rules who table key)
            entry)))

    (define (table-ref who table key default)
      (let ((value (%hash-table-ref table key default declined)))
        (if (eq? value declined)
            (let ((entry (find-by-rules who table key)))
              (if entry (entry-value table entry) default))
            value)))

    (define (table-set! who table key value)
      (unless (%hash-table-set! table key value)
        ((rules-store! (rules-of who table)) who table key value)))

    (define (set-alternating! who table keys-and-values)
      (when (odd? (length keys-and-values))
        (%violation who "the last key has no value" (car (reverse keys-and-values))))
      (do ((rest keys-and-values (cddr rest))) ((null? rest))
        (table-set! who table (car rest) (cadr rest))))

    ;; True if KEY was there.
    (define (table-delete! who table key)
      (let ((entry (find-entry who table key)))
        (and entry
             (begin (%hash-table-remove! table entry) #t))))

    ;; Replaces an entry's value with (UPDATE VALUE). The key is looked up again only if UPDATE
    ;; changed the table so that the entry moved.
    (define (update-entry! who table entry update)
      (let* ((key (entry-key table entry))
             (value (update (entry-value table entry))))
        (unless (%hash-table-replace! table entry key value)
          (table-set! who table key value))))

    ;;; Whole tables

    ;; Folds (KONS KEY VALUE RESULT) over TABLE. It stops at what was the last entry when it began,
    ;; so it ends even if KONS keeps adding more.
    (define (fold-entries kons knil table)
      (let ((final (or (%hash-table-last table) -1)))
        (let loop ((entry (%hash-table-next table 0)) (result knil))
          (if (and entry (<= entry final))
              (let ((result (kons (entry-key table entry) (entry-value table entry) result)))
                (loop (%hash-table-next table (+ entry 1)) result))
              result))))

    (define (for-each-entry visit table)
      (fold-entries (lambda (key value nothing) (visit key value) nothing) (if #f #f) table))

    (define (entries->list element table)
      (reverse (fold-entries (lambda (key value result) (cons (element key value) result))
                             '()
                             table)))))
