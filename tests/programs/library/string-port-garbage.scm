;;; The memory behind string ports counts towards the next collection.
; modes: no-stress no-sanitize
; expect-megabytes-below: 64
(import (scheme base) (scheme write))

(define text (make-string 100000 #\a))

(define total
  (do ((i 0 (+ i 1))
       (total 0 (+ total (char->integer (read-char (open-input-string text))))))
      ((= i 5000) total)
    (write-string text (open-output-string))))

(display total) (newline) ; expect: 485000
