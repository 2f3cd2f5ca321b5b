;;; Dijkstra's algorithm on a random graph, with a binary heap of records.
(import (scheme base) (harness))

(define-record-type edge
  (make-edge target cost)
  edge?
  (target edge-target)
  (cost edge-cost))

(define-record-type heap
  (make-heap items size before?)
  heap?
  (items heap-items set-heap-items!)
  (size heap-size set-heap-size!)
  (before? heap-before?))

(define (heap-push! heap item)
  (let ((size (heap-size heap)))
    (when (= size (vector-length (heap-items heap)))
      (set-heap-items! heap (vector-append (heap-items heap) (make-vector size #f))))
    (set-heap-size! heap (+ size 1))
    (let ((items (heap-items heap)))
      (let rise ((hole size))
        (let ((parent (quotient (- hole 1) 2)))
          (cond ((and (> hole 0) ((heap-before? heap) item (vector-ref items parent)))
                 (vector-set! items hole (vector-ref items parent))
                 (rise parent))
                (else (vector-set! items hole item))))))))

(define (heap-pop! heap)
  (let* ((items (heap-items heap))
         (before? (heap-before? heap))
         (size (- (heap-size heap) 1))
         (least (vector-ref items 0))
         (item (vector-ref items size)))
    (set-heap-size! heap size)
    (let sink ((hole 0))
      (let* ((left (+ (* 2 hole) 1))
             (right (+ left 1))
             (child (if (and (< right size)
                             (before? (vector-ref items right) (vector-ref items left)))
                        right
                        left)))
        (cond ((and (< child size) (before? (vector-ref items child) item))
               (vector-set! items hole (vector-ref items child))
               (sink child))
              (else (vector-set! items hole item)
                    least))))))

(define (random-graph random size)
  (list->vector
   (tabulate size (lambda (node)
                    (tabulate 5 (lambda (i)
                                  (let ((target (modulo (+ node (random 2000) -1000) size)))
                                    (make-edge target (+ 1 (random 100))))))))))

;; The sum of the distances to all the nodes that can be reached.
(define (total-distance graph source)
  (let ((distances (make-vector (vector-length graph) #f))
        (frontier (make-heap (make-vector 16 #f) 0
                             (lambda (a b) (< (edge-cost a) (edge-cost b))))))
    (define (reach! node distance)
      (let ((known (vector-ref distances node)))
        (when (or (not known) (< distance known))
          (vector-set! distances node distance)
          (heap-push! frontier (make-edge node distance)))))
    (reach! source 0)
    (let loop ((total 0))
      (if (zero? (heap-size frontier))
          total
          (let* ((nearest (heap-pop! frontier))
                 (distance (edge-cost nearest)))
            (cond ((= distance (vector-ref distances (edge-target nearest)))
                   (for-each (lambda (edge)
                               (reach! (edge-target edge) (+ distance (edge-cost edge))))
                             (vector-ref graph (edge-target nearest)))
                   (loop (+ total distance)))
                  (else (loop total))))))))

(define (work sources)
  (let ((graph (random-graph (make-random 5) 30000)))
    (apply + (tabulate sources (lambda (i) (total-distance graph (* i 101)))))))

(run-benchmark work 40 398647015)
