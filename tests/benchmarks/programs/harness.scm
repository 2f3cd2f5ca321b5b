;; Times (work size), checks the result and prints the seconds that it took. BENCHMARK_SIZE replaces
;; the size, so no compiler can know it; the result is then printed, since it cannot be checked.
(define (run-benchmark work size expected)
  (let* ((override (get-environment-variable "BENCHMARK_SIZE"))
         (start (current-jiffy))
         (result (work (if override (string->number override) size)))
         (elapsed (- (current-jiffy) start)))
    (cond (override (report "result" result))
          ((not (equal? result expected))
           (report "expected" expected)
           (report "result" result)
           (exit 1)))
    (report "seconds" (inexact (/ elapsed (jiffies-per-second))))))

(define (report label value)
  (display label)
  (display " ")
  (write value)
  (newline))

;; Returns a procedure that takes n and gives a number from 0 to n - 1, the same in every Scheme.
(define (make-random seed)
  (lambda (n)
    (set! seed (remainder (* seed 48271) 2147483647))
    (remainder seed n)))

;; Adds an integer to a checksum.
(define (mix checksum n)
  (modulo (+ (* checksum 31) n) 1000000007))

;; The list of (item 0) to (item (- count 1)), which are called in that order.
(define (tabulate count item)
  (do ((i 0 (+ i 1))
       (items '() (cons (item i) items)))
      ((= i count) (reverse items))))

(define (random-word random)
  (list->string (tabulate (+ 2 (random 8))
                          (lambda (i) (integer->char (+ (char->integer #\a) (random 26)))))))
