;;; Builds and walks many short-lived binary trees while a large one stays alive.
;;; Group: kernel
(import (scheme base) (harness))

(define-record-type node
  (make-node left right)
  node?
  (left node-left)
  (right node-right))

(define (grow depth)
  (if (= depth 0)
      (make-node #f #f)
      (make-node (grow (- depth 1)) (grow (- depth 1)))))

(define (size tree)
  (if tree
      (+ 1 (size (node-left tree)) (size (node-right tree)))
      0))

(define (churn depth count)
  (do ((i 0 (+ i 1))
       (nodes 0 (+ nodes (size (grow depth)))))
      ((= i count) nodes)))

(define (work deepest)
  (let ((survivor (grow deepest)))
    (do ((depth 4 (+ depth 4))
         (nodes 0 (+ nodes (churn depth (expt 2 (+ (- deepest depth) 4))))))
        ((> depth deepest) (+ nodes (size survivor))))))

(run-benchmark work 18 33799103)
