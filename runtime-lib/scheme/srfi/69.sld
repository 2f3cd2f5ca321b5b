;;; SRFI 69: hash tables. SRFI 125 exports these same bindings, but for hash-table-merge!, so each
;;; also takes the arguments that it has there.
(define-library (srfi 69)
  (import (scheme base)
          (only (scm2cpp primitives) hash-table? %hash-table-count)
          (scm2cpp internal checked)
          (scm2cpp internal hash-table)
          (scm2cpp internal hashing))
  (export make-hash-table hash-table? alist->hash-table
          hash-table-equivalence-function hash-table-hash-function
          hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete!
          hash-table-exists? hash-table-update! hash-table-update!/default
          hash-table-size hash-table-keys hash-table-values hash-table-walk hash-table-fold
          hash-table->alist hash-table-copy hash-table-merge!
          hash string-hash string-ci-hash hash-by-identity)
  (begin

    (define-checked make-hash-table
      (() (equal-table))
      ((keys . options) (table-for 'make-hash-table keys options)))

    (define-checked alist->hash-table
      ((alist) (fill-from-alist! (equal-table) alist))
      ((alist keys . options)
       (fill-from-alist! (table-for 'alist->hash-table keys options) alist)))

    ;; The first association for a key wins.
    (define (fill-from-alist! table alist)
      (a-list-of 'alist->hash-table alist a-pair)
      (for-each (lambda (association)
                  (unless (find-entry 'alist->hash-table table (car association))
                    (table-set! 'alist->hash-table table (car association) (cdr association))))
                alist)
      table)

    (define-checked (hash-table-equivalence-function (table a-hash-table))
      (table-equivalence table))

    (define-checked (hash-table-hash-function (table a-hash-table))
      (table-hash-function table))

    ;;; Single keys

    (define (no-such-key who key)
      (%violation who "the key is not in the table" key))

    (define-checked (hash-table-ref table key
                                    &optional
                                    (failure a-procedure
                                             (lambda () (no-such-key 'hash-table-ref key)))
                                    (success a-procedure (lambda (value) value)))
      (let ((entry (find-entry 'hash-table-ref table key)))
        (if entry
            (success (entry-value table entry))
            (failure))))

    (define (hash-table-ref/default table key default)
      (table-ref 'hash-table-ref/default table key default))

    (define (hash-table-exists? table key)
      (and (find-entry 'hash-table-exists? table key) #t))

    (define-checked hash-table-set!
      ((table key value) (table-set! 'hash-table-set! table key value))
      (((table a-hash-table) . keys-and-values)
       (set-alternating! 'hash-table-set! table keys-and-values)))

    ;; Returns how many of the keys were there.
    (define-checked hash-table-delete!
      ((table key) (if (table-delete! 'hash-table-delete! table key) 1 0))
      (((table a-hash-table) . keys)
       (do ((keys keys (cdr keys))
            (deleted 0 (if (table-delete! 'hash-table-delete! table (car keys))
                           (+ deleted 1)
                           deleted)))
           ((null? keys) deleted))))

    (define-checked (hash-table-update! table key (update a-procedure)
                                        &optional
                                        (failure a-procedure
                                                 (lambda () (no-such-key 'hash-table-update! key)))
                                        (success a-procedure (lambda (value) value)))
      (let ((entry (find-entry 'hash-table-update! table key)))
        (if entry
            (update-entry! 'hash-table-update! table entry (lambda (old) (update (success old))))
            (table-set! 'hash-table-update! table key (update (failure))))))

    (define-checked (hash-table-update!/default table key (update a-procedure) default)
      (let ((entry (find-entry 'hash-table-update!/default table key)))
        (if entry
            (update-entry! 'hash-table-update!/default table entry update)
            (table-set! 'hash-table-update!/default table key (update default)))))

    ;;; Whole tables

    (define-checked (hash-table-size (table a-hash-table))
      (%hash-table-count table))

    (define-checked (hash-table-keys (table a-hash-table))
      (entries->list (lambda (key value) key) table))

    (define-checked (hash-table-values (table a-hash-table))
      (entries->list (lambda (key value) value) table))

    (define-checked (hash-table->alist (table a-hash-table))
      (entries->list cons table))

    (define-checked (hash-table-walk (table a-hash-table) (visit a-procedure))
      (for-each-entry visit table))

    ;; (hash-table-fold TABLE KONS KNIL), or in SRFI 125's order, (hash-table-fold KONS KNIL TABLE).
    (define (hash-table-fold first second third)
      (cond ((procedure? first)
             (a-hash-table 'hash-table-fold third)
             (fold-entries first second third))
            (else
             (a-hash-table 'hash-table-fold first)
             (a-procedure 'hash-table-fold second)
             (fold-entries second third first))))

    ;; Every table is mutable, whatever is asked.
    (define-checked (hash-table-copy (table a-hash-table) &optional (mutable? anything #t))
      (copy-table table))

    ;; All of SOURCE's associations are added, so for a key in both tables its value wins.
    (define-checked (hash-table-merge! (table a-hash-table) (source a-hash-table))
      (for-each-entry (lambda (key value) (table-set! 'hash-table-merge! table key value)) source)
      table)))
