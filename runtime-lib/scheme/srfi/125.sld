;;; SRFI 125: hash tables. The names that SRFI 69 also has are the bindings of SRFI 69, except
;;; hash-table-merge!, on whose meaning the two disagree.
(define-library (srfi 125)
  (import (scheme base)
          (except (srfi 69) hash-table-merge!)
          (only (scm2cpp primitives)
                %hash-table-clear! %hash-table-next %hash-table-last %hash-table-remove!)
          (scm2cpp internal checked)
          (scm2cpp internal comparator-type)
          (scm2cpp internal hash-table))
  (export make-hash-table hash-table hash-table-unfold alist->hash-table
          hash-table? hash-table-contains? hash-table-exists? hash-table-empty? hash-table=?
          hash-table-mutable? hash-table-ref hash-table-ref/default
          hash-table-set! hash-table-delete! hash-table-intern! hash-table-update!
          hash-table-update!/default hash-table-pop! hash-table-clear!
          hash-table-size hash-table-keys hash-table-values hash-table-entries
          hash-table-find hash-table-count
          hash-table-map hash-table-for-each hash-table-walk hash-table-map! hash-table-map->list
          hash-table-fold hash-table-prune! hash-table-copy hash-table-empty-copy hash-table->alist
          hash-table-union! hash-table-merge! hash-table-intersection! hash-table-difference!
          hash-table-xor!
          hash string-hash string-ci-hash hash-by-identity
          hash-table-equivalence-function hash-table-hash-function)
  (begin

    ;;; Constructors

    (define (hash-table keys . keys-and-values)
      (let ((table (table-for 'hash-table keys '())))
        (set-alternating! 'hash-table table keys-and-values)
        (unless (= (* 2 (hash-table-size table)) (length keys-and-values))
          (%violation 'hash-table "a key is given twice" keys-and-values))
        table))

    (define-checked (hash-table-unfold (stop? a-procedure) (association a-procedure)
                                       (successor a-procedure) seed keys . options)
      (let ((table (table-for 'hash-table-unfold keys options)))
        (do ((seed seed (successor seed))) ((stop? seed) table)
          (let-values (((key value) (association seed)))
            (table-set! 'hash-table-unfold table key value)))))

    (define-checked (hash-table-empty-copy (table a-hash-table))
      (empty-table-like table))

    ;;; Predicates

    (define (hash-table-contains? table key)
      (and (find-entry 'hash-table-contains? table key) #t))

    (define-checked (hash-table-empty? (table a-hash-table))
      (= (hash-table-size table) 0))

    (define-checked (hash-table-mutable? (table a-hash-table))
      #t)

    (define-checked (hash-table=? (values-comparator a-comparator)
                                  (left a-hash-table) (right a-hash-table))
      (let ((same? (equality-of values-comparator)))
        (define (differs? key value)
          (let ((entry (find-entry 'hash-table=? right key)))
            (not (and entry (same? value (entry-value right entry))))))
        (and (= (hash-table-size left) (hash-table-size right))
             (not (first-true differs? left)))))

    ;;; Mutators

    (define-checked (hash-table-intern! table key (failure a-procedure))
      (let ((entry (find-entry 'hash-table-intern! table key)))
        (if entry
            (entry-value table entry)
            (let ((value (failure)))
              (table-set! 'hash-table-intern! table key value)
              value))))

    (define-checked (hash-table-pop! (table a-hash-table))
      (let* ((entry (or (%hash-table-last table)
                        (%violation 'hash-table-pop! "the table is empty")))
             (key (entry-key table entry))
             (value (entry-value table entry)))
        (%hash-table-remove! table entry)
        (values key value)))

    (define-checked (hash-table-clear! (table a-hash-table))
      (%hash-table-clear! table))

    ;;; Whole tables

    (define-checked (hash-table-entries (table a-hash-table))
      (values (hash-table-keys table) (hash-table-values table)))

    (define (first-true test table)
      (let ((final (or (%hash-table-last table) -1)))
        (let loop ((entry (%hash-table-next table 0)))
          (and entry
               (<= entry final)
               (or (test (entry-key table entry) (entry-value table entry))
                   (loop (%hash-table-next table (+ entry 1))))))))

    (define-checked (hash-table-find (test a-procedure) (table a-hash-table) (failure a-procedure))
      (or (first-true test table) (failure)))

    (define-checked hash-table-count
      (((table a-hash-table)) (hash-table-size table))
      (((counts? a-procedure) (table a-hash-table))
       (fold-entries (lambda (key value n) (if (counts? key value) (+ n 1) n)) 0 table)))

    ;; The table may also come first, as in hash-table-walk.
    (define (hash-table-for-each first second)
      (cond ((procedure? first)
             (a-hash-table 'hash-table-for-each second)
             (for-each-entry first second))
            (else
             (a-hash-table 'hash-table-for-each first)
             (a-procedure 'hash-table-for-each second)
             (for-each-entry second first))))

    (define (map-into! who result transform table)
      (for-each-entry (lambda (key value) (table-set! who result key (transform key value))) table))

    (define (map-values result transform table)
      (map-into! 'hash-table-map result (lambda (key value) (transform value)) table)
      result)

    (define-checked hash-table-map
      (((transform a-procedure) (table a-hash-table))
       (map-values (empty-table-like table) transform table))
      (((transform a-procedure) keys (table a-hash-table))
       (map-values (table-for 'hash-table-map keys '()) transform table)))

    (define-checked (hash-table-map! (transform a-procedure) (table a-hash-table))
      (map-into! 'hash-table-map! table transform table))

    (define-checked (hash-table-map->list (transform a-procedure) (table a-hash-table))
      (entries->list transform table))

    (define (prune! who remove? table)
      (for-each-entry (lambda (key value)
                        (when (remove? key value)
                          (table-delete! who table key)))
                      table))

    (define-checked (hash-table-prune! (remove? a-procedure) (table a-hash-table))
      (prune! 'hash-table-prune! remove? table))

    ;;; Tables as sets

    (define (add-missing! who table other)
      (for-each-entry (lambda (key value)
                        (unless (find-entry who table key)
                          (table-set! who table key value)))
                      other)
      table)

    (define-checked (hash-table-union! (table a-hash-table) (other a-hash-table))
      (add-missing! 'hash-table-union! table other))

    (define-checked (hash-table-merge! (table a-hash-table) (other a-hash-table))
      (add-missing! 'hash-table-merge! table other))

    (define-checked (hash-table-intersection! (table a-hash-table) (other a-hash-table))
      (prune! 'hash-table-intersection!
              (lambda (key value) (not (find-entry 'hash-table-intersection! other key)))
              table)
      table)

    (define-checked (hash-table-difference! (table a-hash-table) (other a-hash-table))
      (prune! 'hash-table-difference!
              (lambda (key value) (find-entry 'hash-table-difference! other key))
              table)
      table)

    (define-checked (hash-table-xor! (table a-hash-table) (other a-hash-table))
      (for-each-entry (lambda (key value)
                        (unless (table-delete! 'hash-table-xor! table key)
                          (table-set! 'hash-table-xor! table key value)))
                      other)
      table)))
