;;; Prints the commonest words of its input, in any language.
;;;
;;;   scm2cpp --run examples/word-frequency.scm < README.md
;;;
;;; A file with no `import` is a script: it sees R7RS, lists, hash tables, `sort` and `format`.

(define (words line)
  (let scan ((start 0) (end 0) (found '()))
    (cond ((> end (string-length line)) found)
          ((and (< end (string-length line)) (char-alphabetic? (string-ref line end)))
           (scan start (+ end 1) found))
          ((= start end) (scan (+ end 1) (+ end 1) found))
          (else (scan end end (cons (string-downcase (substring line start end)) found))))))

(define counts (make-hash-table))

(do ((line (read-line) (read-line)))
    ((eof-object? line))
  (for-each (lambda (word) (hash-table-update!/default counts word (lambda (n) (+ n 1)) 0))
            (words line)))

(define (commoner? a b)
  (if (= (cdr a) (cdr b))
      (string<? (car a) (car b))
      (> (cdr a) (cdr b))))

(for-each (lambda (entry rank) (format #t "~a. ~a (~a)~%" rank (car entry) (cdr entry)))
          (sort (hash-table->alist counts) commoner?)
          (iota 5 1))
; stdin: The café by the station, the CAFÉ by the river
; stdin: and the other café.
; expect: 1. the (5)
; expect: 2. café (3)
; expect: 3. by (2)
; expect: 4. and (1)
; expect: 5. other (1)
