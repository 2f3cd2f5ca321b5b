;; Each of these would take many minutes if one step cost as much as the whole collection.
; modes: no-stress no-sanitize
(import (scheme base) (scheme write) (srfi 1) (srfi 14) (srfi 125) (srfi 128))

(define (show x) (write x) (newline))

;; Removing the oldest key but one, over and over.
(let ((table (make-hash-table eqv?)))
  (do ((i 0 (+ i 1))) ((= i 1000000)) (hash-table-set! table i i))
  (show (let loop ((expected 1))
          (let ((key (hash-table-find (lambda (k v) (and (> k 0) k)) table (lambda () #f))))
            (cond ((eqv? key expected) (hash-table-delete! table key) (loop (+ expected 1)))
                  (else (list expected key)))))) ; expect: (1000000 #f)
  (hash-table-set! table 'new 1)
  (show (hash-table-count table))) ; expect: 2

;; Keys that differ only at their far end have different hashes.
(define (long i) (append (make-list 1500 'x) (list i)))
(define (wide i) (list->vector (long i)))
(define (deep i) (fold (lambda (level inner) (list inner)) i (iota 40)))
(show (map (lambda (key) (length (delete-duplicates (map default-hash (map key (iota 20))))))
           (list long wide deep)))
; expect: (20 20 20)
(let ((table (make-hash-table equal?)))
  (do ((i 0 (+ i 1))) ((= i 100000)) (hash-table-set! table (deep i) i))
  (show (list (hash-table-count table) (hash-table-ref (hash-table-copy table #t) (deep 77))))) ; expect: (100000 77)

;; Keys that differ at their start are not hashed to their end, which would take 10^10 steps here.
(let ((table (make-hash-table equal?))
      (tail (iota 100000)))
  (do ((i 0 (+ i 1))) ((= i 100000)) (hash-table-set! table (cons i tail) i))
  (show (hash-table-ref (hash-table-copy table #t) (cons 77 tail)))) ; expect: 77

;; Sharing and cycles make no difference to a hash, and do not keep it from ending.
(define (doubled depth) (if (= depth 0) '() (let ((half (doubled (- depth 1)))) (cons half half))))
(define (spelt-out depth) (if (= depth 0) '() (cons (spelt-out (- depth 1)) (spelt-out (- depth 1)))))
(define (inside-itself wrappings)
  (let ((inner (vector #f)))
    (vector-set! inner 0 (fold (lambda (i v) (vector v)) inner (iota wrappings)))
    inner))
(define (same-key? a b)
  (let ((table (make-hash-table equal?)))
    (hash-table-set! table a #t)
    (and (hash-table-ref/default table b #f) (= (default-hash a) (default-hash b)))))
(show (list (same-key? (doubled 12) (spelt-out 12))
            (let ((key (doubled 100))) (same-key? key key))
            (same-key? (circular-list 1 2) (cons 1 (circular-list 2 1 2 1)))
            (same-key? (inside-itself 0) (inside-itself 3))))
; expect: (#t #t #t #t)

;; Every second code of the planes above the first goes in, and every fourth comes out again.
(let loop ((code #x10000) (set (char-set-copy char-set:empty)))
  (if (< code #x110000)
      (let* ((c (integer->char code))
             (more (char-set-adjoin! set c)))
        (unless (char-set-contains? more c) (error "missing" c))
        (loop (+ code 2)
              (if (= (modulo code 4) 2) (char-set-delete! more (integer->char (- code 2))) more)))
      (let* ((with (char-set-union set (char-set #\x10000)))
             (without (char-set-difference with (char-set #\x10000 #\x10002)))
             (all (list set with without)))
        (show (map (lambda (s) (char-set-contains? s #\x10000)) all)) ; expect: (#f #t #f)
        (show (map char-set-size all))))) ; expect: (262144 262145 262143)
