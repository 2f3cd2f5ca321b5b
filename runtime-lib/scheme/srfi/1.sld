;;; SRFI 1: lists. The names that R7RS also has are the very bindings of R7RS.
;;;
;;; A procedure that must reach the end of a list checks it first, so a circular or dotted one is
;;; an error before any work is done. A search checks only as far as it looks. Results are built by
;;; recursion rather than by mutation, so re-entering a continuation never changes an earlier one.
(define-library (srfi 1)
  (import (scheme base)
          (scheme cxr)
          (only (scm2cpp primitives) %hash-table-find %hash-table-set!)
          (scm2cpp internal checked)
          (only (scm2cpp internal hash-table) table-of-any-keys)
          (scm2cpp internal spine))
  (export
   ;; Constructors
   cons list xcons cons* make-list list-tabulate list-copy circular-list iota
   ;; Predicates
   pair? null? proper-list? circular-list? dotted-list? not-pair? null-list? list=
   ;; Selectors
   car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
   caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
   cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
   list-ref first second third fourth fifth sixth seventh eighth ninth tenth car+cdr
   take drop take-right drop-right take! drop-right! split-at split-at! last last-pair
   ;; Whole lists
   length length+ append concatenate reverse append! concatenate! reverse!
   append-reverse append-reverse! zip unzip1 unzip2 unzip3 unzip4 unzip5 count
   ;; Folding, unfolding and mapping
   map for-each fold unfold pair-fold reduce fold-right unfold-right pair-fold-right reduce-right
   append-map append-map! map! pair-for-each filter-map map-in-order
   ;; Filtering and deleting
   filter partition remove filter! partition! remove!
   delete delete-duplicates delete! delete-duplicates!
   ;; Searching
   member memq memv find find-tail any every list-index
   take-while drop-while take-while! span break span! break!
   ;; Association lists
   assoc assq assv alist-cons alist-copy alist-delete alist-delete!
   ;; Lists as sets
   lset<= lset= lset-adjoin lset-union lset-union! lset-intersection lset-intersection!
   lset-difference lset-difference! lset-xor lset-xor!
   lset-diff+intersection lset-diff+intersection!
   ;; Mutation
   set-car! set-cdr!)
  (include "1/structure.scm" "1/folds.scm" "1/searches.scm" "1/sets.scm"))
