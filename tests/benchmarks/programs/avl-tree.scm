;;; A persistent ordered map as an AVL tree, under a mix of insertions, deletions and look-ups.
(import (scheme base) (harness))

(define-record-type tree
  (make-tree key value left right height)
  tree?
  (key tree-key)
  (value tree-value)
  (left tree-left)
  (right tree-right)
  (height tree-height))

(define (height tree) (if tree (tree-height tree) 0))

;; The entry at the root of `tree`, with new children.
(define (with-children tree left right)
  (make-tree (tree-key tree) (tree-value tree) left right (+ 1 (max (height left) (height right)))))

(define (rotate-right tree left right)
  (with-children left (tree-left left) (with-children tree (tree-right left) right)))

(define (rotate-left tree left right)
  (with-children right (with-children tree left (tree-left right)) (tree-right right)))

(define (lean tree) (- (height (tree-right tree)) (height (tree-left tree))))

(define (balance tree left right)
  (case (- (height right) (height left))
    ((-2) (rotate-right tree
                        (if (positive? (lean left))
                            (rotate-left left (tree-left left) (tree-right left))
                            left)
                        right))
    ((2) (rotate-left tree
                      left
                      (if (negative? (lean right))
                          (rotate-right right (tree-left right) (tree-right right))
                          right)))
    (else (with-children tree left right))))

(define (insert tree key value)
  (cond ((not tree) (make-tree key value #f #f 1))
        ((< key (tree-key tree))
         (balance tree (insert (tree-left tree) key value) (tree-right tree)))
        ((> key (tree-key tree))
         (balance tree (tree-left tree) (insert (tree-right tree) key value)))
        (else (make-tree key value (tree-left tree) (tree-right tree) (tree-height tree)))))

(define (leftmost tree)
  (if (tree-left tree) (leftmost (tree-left tree)) tree))

(define (delete tree key)
  (cond ((not tree) #f)
        ((< key (tree-key tree))
         (balance tree (delete (tree-left tree) key) (tree-right tree)))
        ((> key (tree-key tree))
         (balance tree (tree-left tree) (delete (tree-right tree) key)))
        ((not (tree-right tree)) (tree-left tree))
        (else (let ((next (leftmost (tree-right tree))))
                (balance next (tree-left tree) (delete (tree-right tree) (tree-key next)))))))

(define (look-up tree key default)
  (cond ((not tree) default)
        ((< key (tree-key tree)) (look-up (tree-left tree) key default))
        ((> key (tree-key tree)) (look-up (tree-right tree) key default))
        (else (tree-value tree))))

(define (fold-tree combine result tree)
  (if tree
      (fold-tree combine
                 (combine (fold-tree combine result (tree-left tree)) (tree-value tree))
                 (tree-right tree))
      result))

(define (work operations)
  (let ((random (make-random 6)))
    (do ((i 0 (+ i 1))
         (tree #f (let ((key (random 20000)))
                    (if (= (random 3) 0)
                        (delete tree key)
                        (insert tree key (+ 1 (look-up tree key 0)))))))
        ((= i operations) (fold-tree mix 0 tree)))))

(run-benchmark work 1000000 559320853)
