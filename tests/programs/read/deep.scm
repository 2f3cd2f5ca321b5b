;;; Nesting is limited only by memory.
; modes: no-stress no-sanitize
; ulimit: -s 1024
(import (scheme base) (scheme read) (scheme write))

(define levels 1000000)
(define (parse . pieces) (read (open-input-string (apply string-append pieces))))
(define (depth datum step)
  (do ((datum datum (step datum)) (count 0 (+ count 1)))
      ((not (pair? datum)) count)))

(write (list (depth (parse (make-string levels #\() "a" (make-string levels #\))) car)
             (depth (parse (make-string levels #\') "a") cadr)))
; expect: (1000000 1000000)
(newline)
