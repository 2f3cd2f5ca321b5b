;;; A large live heap that keeps changing: a least-recently-used cache of several hundred thousand
;;; entries, in which old objects point at new ones all the time.
(import (scheme base) (harness))

(define-record-type entry
  (make-entry key value older newer)
  entry?
  (key entry-key)
  (value entry-value)
  (older entry-older set-entry-older!)
  (newer entry-newer set-entry-newer!))

(define (link! older newer)
  (set-entry-newer! older newer)
  (set-entry-older! newer older))

(define (unlink! entry)
  (link! (entry-older entry) (entry-newer entry)))

(define (make-cache keys capacity compute)
  (let ((index (make-vector keys #f))
        (ring (make-entry #f #f #f #f))
        (size 0))
    (define (evict!)
      (let ((oldest (entry-newer ring)))
        (unlink! oldest)
        (vector-set! index (entry-key oldest) #f)))
    (define (admit! key)
      (if (= size capacity) (evict!) (set! size (+ size 1)))
      (vector-set! index key (make-entry key (compute key) #f #f)))
    (link! ring ring)
    (lambda (key)
      (cond ((vector-ref index key) => unlink!)
            (else (admit! key)))
      (let ((entry (vector-ref index key)))
        (link! (entry-older ring) entry)
        (link! entry ring)
        (entry-value entry)))))

(define (work requests)
  (let* ((random (make-random 15))
         (misses 0)
         (fetch (make-cache 1000000 300000
                            (lambda (key)
                              (set! misses (+ misses 1))
                              (vector misses
                                      (make-string 12 #\x)
                                      (make-list (+ 1 (remainder key 12)) key))))))
    (do ((i 0 (+ i 1))
         (checksum 0 (let ((value (fetch (random (+ 1 (random 1000000))))))
                       (mix checksum (+ (vector-ref value 0) (length (vector-ref value 2)))))))
        ((= i requests) checksum))))

(run-benchmark work 500000 684025709)
