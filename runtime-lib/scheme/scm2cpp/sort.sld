;;; Sorting lists and vectors alike, as scripts see it.
;;;
;;; Schemes disagree on whether the predicate comes before the sequence or after it, so either
;;; will do. An optional last argument extracts the key to compare from each element.
(define-library (scm2cpp sort)
  (import (scheme base)
          (only (srfi 132) list-sort vector-sort vector-sort!)
          (scm2cpp internal checked)
          (scm2cpp internal sorting))
  (export sort sort! sorted? list-sort vector-sort vector-sort!)
  (begin

    ;; Calls (ON-LIST LESS? LIST) or (ON-VECTOR LESS? VECTOR). KEY may be #f.
    (define (dispatch who first second key on-list on-vector)
      (let ((less? (if (procedure? first) first second))
            (sequence (if (procedure? first) second first)))
        (a-procedure who less?)
        (let ((less? (if key (lambda (x y) (less? (key x) (key y))) less?)))
          (cond ((list? sequence) (on-list less? sequence))
                ((vector? sequence) (on-vector less? sequence))
                (else (%type-error who "a proper list or a vector" sequence))))))

    (define-checked (sort first second &optional (key a-procedure #f))
      (dispatch 'sort first second key
                sort-list
                (lambda (less? v) (sort-own-vector! less? (vector-copy v)))))

    ;; Returns the sequence that it was given.
    (define-checked (sort! first second &optional (key a-procedure #f))
      (dispatch 'sort! first second key
                sort-list!
                (lambda (less? v) (vector-sort! less? v) v)))

    (define-checked (sorted? first second &optional (key a-procedure #f))
      (dispatch 'sorted? first second key
                list-in-order?
                (lambda (less? v) (range-in-order? less? v 0 (vector-length v)))))))
