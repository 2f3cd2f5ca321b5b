;;; Pairs and lists.
(import (scheme base) (scheme cxr) (examples))

(define (ring . items)
  (set-cdr! (list-tail items (- (length items) 1)) items)
  items)

;; The leaves are numbered from the left, so a path read backwards is its leaf's number in binary.
(define (tree depth)
  (let build ((depth depth) (number 0))
    (if (= depth 0)
        number
        (cons (build (- depth 1) (* 2 number)) (build (- depth 1) (+ (* 2 number) 1))))))

(define (follow depth . paths)
  (map (lambda (path) (path (tree depth))) paths))

(examples "pairs"
  ((map pair? '((1) (1 . 2) () #(1))) => (#t #t #f #f))
  ((map null? '(() (1) #f)) => (#t #f #f))
  ((let ((p (cons 1 2))) (set-car! p 'a) (set-cdr! p 'b) p) => (a . b))
  ((follow 1 car cdr) => (0 1))
  ((follow 2 caar cdar cadr cddr) => (0 1 2 3))
  ((follow 3 caaar cdaar cadar cddar caadr cdadr caddr cdddr) => (0 1 2 3 4 5 6 7))
  ((follow 4 caaaar cdaaar cadaar cddaar caadar cdadar caddar cdddar) => (0 1 2 3 4 5 6 7))
  ((follow 4 caaadr cdaadr cadadr cddadr caaddr cdaddr cadddr cddddr) => (8 9 10 11 12 13 14 15))
  ((cdr (list)) raises cdr)
  ((caddr (list 1 2)) raises caddr)
  ((set-car! (list) 1) raises set-car!))
; expect: pairs: ok

(examples "whole lists"
  ((map list? (list '() '(1 2) '(1 . 2) 5 (ring 1 2 3))) => (#t #t #f #f #f))
  ((values (make-list 2 'x) (make-list 0 'x) (length (make-list 3))) => (x x) () 3)
  ((make-list -1) raises make-list)
  ((length (make-list 20000 0)) => 20000)
  ((length (cons 1 2)) raises length)
  ((length (cons 0 (ring 1 2))) raises length)
  ((values (append) (append 5) (append '(1) '() '(2 3) 4)) => () 5 (1 2 3 . 4))
  ((let ((last (list 2))) (eq? (cdr (append '(1) last)) last)) => #t)
  ((append (cons 1 2) '(3)) raises append)
  ((append (ring 1) '()) raises append)
  ((reverse '(1 (2 3) 4)) => (4 (2 3) 1))
  ((reverse (ring 1 2)) raises reverse)
  ((values (list-copy '(1 2 . 3)) (list-copy "text")) => (1 2 . 3) "text")
  ((let* ((xs (list 1 2)) (copy (list-copy xs))) (set-car! (cdr copy) 0) xs) => (1 2))
  ((list-copy (ring 1)) raises list-copy))
; expect: whole lists: ok

(examples "indices"
  ((values (list-tail '(1 2) 0) (list-tail '(1 2) 2) (list-tail '(1 . 2) 1)) => (1 2) () 2)
  ((list-tail (list 1 2) 3) raises list-tail)
  ((list-ref '(a b c) 2) => c)
  ((list-ref (list 'a) 1) raises list-ref)
  ((list-ref (list 'a) -1) raises list-ref)
  ((list-ref (ring 0 1 2 3 4 5 6 7 8 9) 100000000000007) => 7)
  ((let ((xs (list 1 2))) (list-set! xs 1 'b) xs) => (1 b))
  ((list-set! (list 1) 1 0) raises list-set!))
; expect: indices: ok

(examples "searching"
  ((values (memq 'b '(a b c)) (memq (list 1) '((1)))) => (b c) #f)
  ((values (memv 1e300 '(1 1e300)) (memv 1 '(1.))) => (1e300) #f)
  ((values (member "b" '("a" "b")) (member 2 '(1 2))) => ("b") (2))
  ((values (member 2 '(1 2 3) <) (member 3 '(1 2 3) <)) => (3) #f)
  ((values (assq 'b '((a 1) (b 2))) (assq 'c '((a 1)))) => (b 2) #f)
  ((assv 1/2 '((.5 . inexact) (1/2 . exact))) => (1/2 . exact))
  ((assoc (list 1) '((1 . a) ((1) . b))) => ((1) . b))
  ((values (assoc 2 '((1 a) (3 b)) <) (assoc 2 '() <)) => (3 b) #f)
  ((car (memq 3 (ring 1 2 3))) => 3)
  ((memq 0 (ring 1 2 3)) raises memq)
  ((memv 0 (cons 1 2)) raises memv)
  ((member "x" (ring 1 2 3)) raises member)
  ((member 0 (cons 4 (ring 1 2 3)) =) raises member)
  ((member 0 '() 'equal?) raises member)
  ((assq 'b (list '(a) 'b)) raises assq)
  ((assoc 0 (ring '(1))) raises assoc)
  ((assoc 0 (list 1) =) raises assoc))
; expect: searching: ok
